import { expect, test } from 'vitest';
import { bases, fill, found, marks, newDb, onBothStores, open } from '../support/engines.mjs';

const digits = {
  name: 'digits',
  boost: 0.5,
  *tokenize(text) {
    for (const m of text.matchAll(/\d+/g)) yield { token: m[0], pos: m.index };
  },
};
const RECORDS = { a: 'Sourdough rye bread', b: 'bread with rye', c: 'Part AB1234X' };

test('each indexer has its own collection of postings', async () => {
  const db = await newDb();
  await fill(await open({ db, name: 'site', indexers: [digits] }), RECORDS);
  for (const name of ['fullword', 'threegram', 'wordgroup', 'custom', 'digits']) {
    expect(await db.collection(`site_${name}`).countDocuments()).toBeGreaterThan(0);
  }
});

onBothStores('indexers', (newStore) => {
  const fresh = async (options) => fill(await open(options, { store: await newStore() }), RECORDS);

  test.each([
    ['fullword', 'breads', ['a', 'b']],
    ['fullword', 'sourd', []],
    ['fullword', 'braed', []],
    ['threegram', 'dough', ['a']],
    ['threegram', 'braed', ['a', 'b']],
    ['threegram', 'rye', ['a', 'b']],
    ['wordgroup', 'rye bread', ['a']],
    ['wordgroup', 'ryebread', ['a']],
    ['wordgroup', 'sour dough', ['a']],
    ['custom', 'sourd', ['a']],
    ['custom', 'sou pa', ['a', 'c']],
    ['custom', 'dough', []],
  ])('%s alone finds for "%s": %j', async (name, phrase, expected) => {
    const engine = await fresh();
    const { results } = await engine.search(phrase, { indexNames: [name] });
    expect(results.map(({ base }) => base).sort()).toEqual(expected);
    for (const result of results) expect(marks(result)).not.toEqual([]);
    for (const hit of results.flatMap(({ subDocs }) => subDocs['text-1'].hits))
      expect(hit.indexName).toBe(name);
    for (const other of ['fullword', 'threegram', 'wordgroup', 'custom'])
      if (other !== name) await engine.disableIndexer(other);
    await engine.reindex();
    expect(await found(engine, phrase)).toEqual(expected);
    expect(await found(engine, phrase, { match: 'all' })).toEqual(
      phrase === 'sou pa' ? [] : expected,
    );
  });

  test('a new indexer is filled, also for what a server without it writes', async () => {
    const store = await newStore();
    const [plain, extended] = [
      await fill(await open({}, { store }), RECORDS),
      await open({}, { store }),
    ];
    await extended.registerIndexer(digits);
    await fill(plain, { d: 'Z1234' });
    const only = { indexNames: ['digits'] };
    expect(await found(extended, 'q1234q', only)).toEqual(['c', 'd']);
    await plain.reindex();
    const { results } = await extended.search('1234', only);
    expect(results.map(marks)).toEqual([['1234'], ['1234']]);
    expect((await extended.check()).ok).toBe(true);
    await expect(plain.search('1234', only)).rejects.toMatchObject({ code: 'unknown-indexer' });
  });

  test('disabling holds on every server and across restarts, and enabling catches up', async () => {
    const store = await newStore();
    const first = await fill(await open({}, { store }), RECORDS);
    await first.disableIndexer('threegram');
    const second = await fill(await open({}, { store }), { d: 'shortdough' });
    await second.reindex();
    expect(await bases(second, 'dough')).toEqual([]);
    expect((await second.status()).indexers).toContainEqual({
      name: 'threegram',
      enabled: false,
      boost: 0.15,
      bytes: 0,
    });
    await first.enableIndexer('threegram');
    expect(await found(second, 'dough')).toEqual(['a', 'd']);
  });

  test('an app may take the name custom, and a changed tokenize is rebuilt', async () => {
    const engine = await fresh();
    await engine.registerIndexer({ ...digits, name: 'custom' });
    expect(await bases(engine, 'so')).toEqual([]);
    expect(await bases(engine, 'q1234q')).toEqual(['c']);
    await engine.registerIndexer({
      name: 'custom',
      tokenize: (text) => [{ token: text[0], pos: 0 }],
    });
    expect(await bases(engine, 'Sxx')).toEqual(['a']);
  });

  test('an indexer can read words and expand those of the phrase', async () => {
    const skeleton = (word) => word.replace(/[aeiou]/g, '');
    const sounds = {
      name: 'sounds',
      reads: 'words',
      tokenize: (word) => [{ token: skeleton(word), pos: 0 }],
      expand: ({ token }) => [skeleton(token)],
    };
    const engine = await fresh({ indexers: [sounds] });
    const { results } = await engine.search('briiiid');
    expect(results.map(marks)).toEqual([['bread'], ['bread']]);
  });

  test('a failing indexer refuses its write or its registration, and harms no search', async () => {
    const store = await newStore();
    const picky = { name: 'picky', tokenize: (text) => (text.includes('boom') ? null.x : []) };
    const engine = await fill(await open({ indexers: [picky] }, { store }), RECORDS);
    await expect(engine.add({ base: 'd', text: 'boom' })).rejects.toMatchObject({
      code: 'indexer-failed',
    });
    const other = await fill(await open({}, { store }), { d: 'boom rye' });
    expect(await found(engine, 'rye')).toEqual(['a', 'b', 'd']);
    expect((await engine.status()).errors.picky).toMatch(/picky/);
    await expect(other.registerIndexer(picky)).rejects.toMatchObject({ code: 'indexer-failed' });
    expect(await found(other, 'boom')).toEqual(['d']);
  });
});
const word = (token) => ({ word: token });
const newYork = { sequence: [[word('new')], [word('york')]] };

test.each([
  ['DataBase server', [[{ prefix: 'data' }], [word('server')]]],
  ['my DataBase server', [[word('my')], [{ prefix: 'data' }], [word('server')]]],
  ['my DataBase server', [[word('my')], [{ prefix: 'data' }], [word('base')]]],
  ['new york pizza', [[word('new'), newYork], [word('pizza')]]],
  ['a new york pizza', [[word('a')], [word('new'), newYork], [word('pizza')]]],
])(
  'a sequence in "%s" goes on from each of the spans that start together',
  async (text, sequence) => {
    const app = {
      name: 'app',
      tokenize: () => [],
      expand: () => [{ kind: 'token', probe: { sequence } }],
    };
    const engine = await fill(await open({ indexers: [app] }), { a: text, b: 'server data pizza' });
    expect(await bases(engine, 'anything', { indexNames: ['app'] })).toEqual(['a']);
  },
);

const skeleton = (word) => word.replace(/[aeiouy]/g, '');

async function withSounds(expand) {
  const tokenize = (word) => [{ token: skeleton(word), pos: 0 }];
  const engine = await open({ indexers: [{ name: 'sounds', reads: 'words', tokenize, expand }] });
  return fill(engine, { smith: 'Smith', smyth: 'Smyth', smooth: 'Smooth' });
}

test("an app's probes that differ only in what they accept are all searched", async () => {
  const engine = await withSounds(({ token }) =>
    ['smith', 'smyth'].map((name) => ({
      kind: 'token',
      probe: { tokens: [skeleton(token)], atLeast: 1, accept: (word) => word === name },
    })),
  );
  expect(await found(engine, 'smaeiuth')).toEqual(['smith', 'smyth']);
});

test("an app's typos are for a word that the index lacks", async () => {
  const engine = await withSounds(({ token }) => [
    { kind: 'typo', probe: { token: skeleton(token) } },
  ]);
  expect(await found(engine, 'smith')).toEqual(['smith']);
  expect(await found(engine, 'smaeiuth')).toEqual(['smith', 'smooth', 'smyth']);
});
