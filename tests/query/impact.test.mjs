import { expect, onTestFinished, test } from 'vitest';
import { LiveQueries } from '../../src/live/live-queries';
import { MemoryStore } from '../../src/store/memory-store';
import { range } from '../support/contexts.mjs';
import { onBothStores, open, steady, TINY } from '../support/engines.mjs';
import { random, seeds } from '../support/random.mjs';

/** Flushes and merges often, and keeps merged pages, without which a change is unknown. */
const BUSY = { ...TINY, retireMillis: 600_000 };
const IMPACTS = ['none', 'scores', 'results'];

const spec = (base, owner, text, language) => ({ base, text, language, attributes: { owner } });
const SPECS = [
  spec('rye', 'ada', 'rye bread'),
  spec('oat', 'ada', 'oat milk'),
  spec('bobs', 'bob', 'rye bread'),
];

/** Gives the changes that the engine hears of while `write` runs, on any server. */
async function changesOf(engine, write) {
  const changes = new Set();
  const stop = engine.watch((change) => changes.add(change));
  await write();
  // Any read makes the engine see the latest manifest.
  await engine.status();
  stop();
  return [...changes];
}

async function impactOf(tracked, changes) {
  const impacts = await Promise.all(changes.map((change) => tracked.impactOf(change)));
  return IMPACTS.findLast((impact) => impacts.includes(impact));
}

const add =
  (...args) =>
  (engine) =>
    engine.add(spec('new', ...args));
const replace =
  (...args) =>
  (engine) =>
    engine.replace(spec(...args));
const remove = (base) => (engine) => engine.remove({ base });

const WRITES = [
  ['adding a hidden match', 'rye', add('bob', 'rye'), 'none'],
  ['adding another visible text', 'rye', add('ada', 'spelt'), 'scores'],
  ['adding a match', 'rye', add('ada', 'rye'), 'results'],
  ['adding an inflection', 'breads', add('ada', 'breaded'), 'results'],
  ['adding a completion', 'spe', add('ada', 'spelt'), 'results'],
  ['adding the words of a quotation apart', '"rye bread"', add('ada', 'bread of rye'), 'scores'],
  ['adding a quotation', '"rye bread"', add('ada', 'dark rye bread'), 'results'],
  ['replacing a hidden match', 'rye', replace('bobs', 'bob', 'rye rye'), 'none'],
  ['replacing another visible text', 'rye', replace('oat', 'ada', 'oat cake'), 'scores'],
  ['replacing a match by none', 'rye', replace('rye', 'ada', 'spelt'), 'results'],
  ['replacing a text by a match', 'rye', replace('oat', 'ada', 'rye'), 'results'],
  ['removing a hidden match', 'rye', remove('bobs'), 'none'],
  ['removing another visible text', 'rye', remove('oat'), 'scores'],
  ['removing a match', 'rye', remove('rye'), 'results'],
  ['giving a match away', 'rye', replace('rye', 'bob', 'rye bread'), 'results'],
  ['being given a match', 'rye', replace('bobs', 'ada', 'rye bread'), 'results'],
  ['giving another text away', 'rye', replace('oat', 'bob', 'oat milk'), 'scores'],
  ['a match passing between others', 'rye', replace('bobs', 'cyd', 'rye bread'), 'none'],
  ['adding the word that was corrected', 'braed', add('ada', 'braed'), 'results'],
  ['adding another correction', 'braed', add('ada', 'braid'), 'results'],
  ['adding a first correction', 'spetl', add('ada', 'spelt'), 'results'],
  ['adding a word far from the typo', 'braed', add('ada', 'spelt'), 'scores'],
  ['adding a visible text in a new language', 'katzen', add('ada', 'Hund', 'german'), 'results'],
  ['adding a hidden text in a new language', 'katzen', add('bob', 'Katze', 'german'), 'none'],
];

test.each(
  WRITES.flatMap(([what, phrase, write, impact]) => [
    [what, 'the log', impact, phrase, write],
    [what, "another server's segments", impact, phrase, write],
  ]),
)('%s in %s has the impact %s', async (_, where, impact, phrase, write) => {
  const store = new MemoryStore();
  const engine = await open({}, { store });
  const writer = where === 'the log' ? engine : await open({}, { store, tuning: BUSY });
  await writer.addMany(SPECS);
  if (writer !== engine) await writer.reindex();
  const tracked = await engine.restrict({ owner: 'ada' }).trackSearch(phrase);
  expect(await impactOf(tracked, await changesOf(engine, () => write(writer)))).toBe(impact);
});

onBothStores("another engine's writes", (newStore) => {
  test('are judged alike across flushes and merges', async () => {
    const store = await newStore();
    const [engine, writer] = [await open({}, { store }), await open({}, { store, tuning: BUSY })];
    await writer.addMany(SPECS);
    for (const [owner, text, impact] of [
      ['bob', 'rye', 'none'],
      ['ada', 'spelt', 'scores'],
      ['ada', 'rye', 'results'],
    ]) {
      const tracked = await engine.restrict({ owner: 'ada' }).trackSearch('rye');
      const changes = await changesOf(engine, async () => {
        await writer.add(spec(impact, owner, text));
        for (const n of range(20)) await writer.add(spec(`${impact} ${n}`, 'bob', 'rye'));
      });
      expect(await impactOf(tracked, changes)).toBe(impact);
    }
  });
});

test.each([
  ['new weights', (engine) => engine.configure({ weights: { title: 2 } })],
  ['a new indexer', (engine) => engine.registerIndexer({ name: 'empty', tokenize: () => [] })],
  ['a disabled indexer', (engine) => engine.disableIndexer('threegram')],
  ['a reset', (engine) => engine.reset()],
])('%s can change the results', async (_, write) => {
  const engine = await open();
  await engine.addMany(SPECS);
  const tracked = await engine.unrestricted.trackSearch('rye');
  expect(await impactOf(tracked, await changesOf(engine, () => write(engine)))).toBe('results');
});

test('a cached answer judges as the first did, and common terms go by what is visible', async () => {
  const engine = await open();
  await engine.addMany(SPECS);
  const [ada, bob] = ['ada', 'bob'].map((owner) => engine.restrict({ owner }));
  await ada.search('rye');
  const all = [
    await ada.trackSearch('rye'),
    await ada.trackCommonTerms(5),
    await bob.trackCommonTerms(5),
  ];
  expect(all[0].value.cached).toBe(true);
  const changes = await changesOf(engine, () => add('ada', 'spelt')(engine));
  expect(await Promise.all(all.map((tracked) => impactOf(tracked, changes)))).toEqual([
    'scores',
    'results',
    'none',
  ]);
});

const OWNERS = ['ada', 'bob', 'cyd'];
const WORDS =
  'rye oat bread breads braid shortbread note book notebook the spelt malt Katze Katzen crème userName'.split(
    ' ',
  );
const SEARCHES = [
  ['rye'],
  ['rye bread', { match: 'all' }],
  ['"note book"'],
  ['notebook'],
  ['short bread'],
  ['braed'],
  ['spe'],
  ['oat -malt'],
  ['katzen'],
  ['creme'],
  ['userName'],
  ['"ead" bread', { exact: true }],
  ['malt', { filter: { shared: false }, facets: ['owner'] }],
];

/** Several users' searches on one engine, and random writes on that engine or another. */
async function randomWorld(seed) {
  const { some, pick, below } = random(seed);
  const store = new MemoryStore();
  const engine = await open({}, { store, tuning: { ...BUSY, watchMillis: 10 } });
  const other = await open({}, { store, tuning: BUSY });
  const draw = () => ({
    base: below(15),
    path: pick(['title', 'body']),
    text: some(1, 3, () => pick(WORDS)).join(' '),
    language: below(10) === 0 ? 'german' : 'english',
    attributes: { owner: pick(OWNERS), shared: below(5) === 0 },
  });
  await engine.addMany(some(10, 10, draw));
  const views = [
    engine.unrestricted,
    engine.restrict({ owner: 'ada' }),
    engine.restrict({ $or: [{ owner: 'bob' }, { shared: true }] }),
    engine.restrict({ owner: /^c/ }),
  ];
  const searches = views.flatMap((view) =>
    SEARCHES.map(([phrase, options]) => ({
      key: `${view.key} ${phrase}`,
      run: () => view.trackSearch(phrase, options),
      fresh: async () => steady(await view.search(phrase, { ...options, cache: false })),
    })),
  );
  const write = () => {
    const writer = pick([engine, other]);
    const kind = pick(['add', 'replace', 'replace', 'remove']);
    return kind === 'remove' ? writer.remove({ base: below(15) }) : writer[kind](draw());
  };
  return { engine, searches, write };
}

test.each(seeds(2))(
  'none leaves the answer as it is, and scores leaves its records (seed %i)',
  async (seed) => {
    const { engine, searches, write } = await randomWorld(seed);
    const recordsOf = ({ total, facets, corrections, results }) => [
      total,
      facets,
      corrections,
      results.map(({ base }) => base).sort(),
    ];
    const met = new Set();
    // As in an open search, an answer goes on judging until a change concerns its results.
    const kept = await Promise.all(searches.map(({ run }) => run()));
    const answers = kept.map(({ value }) => steady(value));
    for (let step = 0; step < 30; step++) {
      const changes = await changesOf(engine, write);
      for (const [i, { key, run, fresh }] of searches.entries()) {
        const impact = (await impactOf(kept[i], changes)) ?? 'none';
        const answer = await fresh();
        if (impact === 'none') expect(answer, `${step} ${key}`).toEqual(answers[i]);
        if (impact === 'scores')
          expect(recordsOf(answer), `${step} ${key}`).toEqual(recordsOf(answers[i]));
        if (impact === 'results') kept[i] = await run();
        answers[i] = answer;
        met.add(impact);
      }
    }
    expect(met).toEqual(new Set(IMPACTS));
  },
);

test.each(seeds(2))('every open search ends equal to a fresh one (seed %i)', async (seed) => {
  const { engine, searches, write } = await randomWorld(seed);
  const live = new LiveQueries(engine.watch, { pauseMillis: 1, restFactor: 0 });
  const answers = [];
  const failures = [];
  for (const [i, job] of searches.entries()) {
    const { stop } = live.subscribe({
      job: async () => job,
      answer: (value) => (answers[i] = steady(value)),
      fail: (error) => failures.push(error),
    });
    onTestFinished(stop);
  }
  for (let burst = 0; burst < 6; burst++) {
    for (let i = 0; i <= burst * 2; i++) {
      await write();
      await new Promise(setImmediate);
    }
    const expected = await Promise.all(searches.map(({ fresh }) => fresh()));
    await expect.poll(() => answers).toEqual(expected);
  }
  expect(failures).toEqual([]);
});
