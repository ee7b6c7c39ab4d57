import { ObjectId } from 'mongodb';
import { expect, test } from 'vitest';
import {
  bases,
  fill,
  found,
  newDb,
  onBothStores,
  open,
  steady,
  TINY_PAGES,
} from '../support/engines.mjs';
import { random, seeds } from '../support/random.mjs';

const HELP = {
  policy: { text: 'Refund policy', attributes: { n: 1 } },
  old: { text: 'Refund', attributes: { n: 2 } },
  returns: { title: 'Returns', attributes: { n: 3 } },
  sofa: 'Green sofa',
};
const names = (...all) => all.map((base) => ({ base }));
const REFUNDS = { phrase: 'Refund', pin: names('returns', 'gone', 'policy') };

onBothStores('curation', (newStore) => {
  const help = async (options) => fill(await open(options, { store: await newStore() }), HELP);

  test("a rule's synonyms add to the engine's own, until it is removed", async () => {
    const engine = await help({ synonyms: [['sofa', 'settee']] });
    const totals = () =>
      Promise.all(
        ['couch', 'settee', 'furniture'].map(async (word) => (await engine.search(word)).total),
      );
    expect(await totals()).toEqual([0, 1, 0]);
    await engine.curation.set('sofas', { synonyms: ['sofa', 'couch'] });
    await engine.curation.set('all', { synonyms: { from: 'furniture', to: ['sofa'] } });
    expect(await totals()).toEqual([1, 1, 1]);
    engine.configure({ synonyms: [] });
    expect([await engine.curation.remove('all'), await engine.curation.remove('all')]).toEqual([
      true,
      false,
    ]);
    expect(await totals()).toEqual([1, 0, 0]);
  });

  test('pinned records come first with the scores that they earn, unless there is a sort', async () => {
    const engine = await help();
    const [, policy] = (await engine.search('refund')).results;
    await engine.curation.set('refunds', REFUNDS);
    const { results, total } = await engine.search(' REFUND ', { title: true });
    expect([total, ...results.map(({ base, pinned }) => [base, pinned])]).toEqual([
      3,
      ['returns', true],
      ['policy', true],
      ['old', undefined],
    ]);
    expect(results[0]).toMatchObject({ score: 0, reasons: [], title: { text: 'Returns' } });
    expect(results[1].score).toBe(policy.score);
    expect(await bases(engine, 'refund', { sort: { n: -1 } })).toEqual(['old', 'policy']);
    expect(await bases(engine, 'refund policy')).toEqual(['policy', 'old']);
  });

  test('a hidden record is not found under any sort, nor pinned, and leaves its place to the others', async () => {
    const engine = await help();
    await engine.curation.set('a', REFUNDS);
    await engine.curation.set('b', { phrase: 'refund', hide: names('old', 'returns') });
    await engine.curation.set('c', { phrase: 'refund policy', hide: names('policy') });
    expect(await bases(engine, 'refund')).toEqual(['policy']);
    expect(await bases(engine, 'refund', { sort: { n: -1 } })).toEqual(['policy']);
    expect(await bases(engine, 'refund policy', { match: 'most' })).toEqual(['old']);
  });

  test('rules are listed as they were given, and survive reindex and reset', async () => {
    const engine = await help();
    const rule = {
      phrase: '__proto__',
      pin: [{ type: 'help', base: new ObjectId() }, { base: 'sofa' }],
      hide: [],
    };
    await engine.curation.set('z', { synonyms: ['a', 'b'] });
    await engine.curation.set('$a.b', rule);
    await engine.reindex();
    await engine.reset();
    await fill(engine, HELP);
    const listed = await engine.curation.list();
    expect(listed).toStrictEqual([
      { id: '$a.b', ...rule },
      { id: 'z', synonyms: ['a', 'b'] },
    ]);
    await engine.curation.set(listed[0].id, listed[0]);
    expect(await bases(engine, '__proto__')).toEqual(['sofa']);
  });
});

test("a rule reaches another server's next search, its cache of a partition and its open searches", async () => {
  const db = await newDb();
  const [writer, reader] = [
    await open({ db, partitionBy: 'n' }),
    await open({ db, partitionBy: 'n' }),
  ];
  await fill(writer, HELP);
  const view = reader.restrict({ n: 3 });
  const nextImpactOn = (tracked) =>
    new Promise((resolve) => {
      const stop = reader.watch((change) => resolve(tracked.impactOf(change).finally(stop)));
    });
  const impact = nextImpactOn(await view.trackSearch('refund'));
  await writer.curation.set('refunds', REFUNDS);
  expect([await impact, await bases(view, 'refund')]).toEqual(['results', ['returns']]);

  const edit = nextImpactOn(await view.trackSearch('refund'));
  await writer.replace({ base: 'returns', path: 'title', text: 'Sending back' });
  expect(await edit).toBe('results');
});

test('rules outlive an index that is dropped', async () => {
  const db = await newDb();
  const first = await open({ db });
  await first.curation.set('sofas', { synonyms: ['sofa', 'couch'] });
  await first.close();
  await db.collection('spomet_manifest').drop();
  expect(await found(await fill(await open({ db }), HELP), 'couch')).toEqual(['sofa']);
});

test.each(seeds(2))(
  'pins and hidden records agree with totals, facets, groups, pages and access (seed %i)',
  async (seed) => {
    const { pick, some, below } = random(seed);
    const records = Array.from({ length: 80 }, (_, i) => ({
      type: i % 2 === 0 ? 'post' : 'card',
      base: i >> 1,
      text: some(1, 3, () => pick(['rye', 'oat', 'corn'])).join(' '),
      attributes: { public: below(3) > 0, n: below(4), kind: below(3) },
    }));
    const [whole, visible, plain] = [
      await open({}, { tuning: TINY_PAGES }),
      await open(),
      await open(),
    ];
    const shown = records.filter(({ attributes }) => attributes.public);
    await Promise.all([whole.addMany(records), visible.addMany(shown), plain.addMany(shown)]);
    const idOf = ({ type, base }) => `${type} ${base}`;
    for (let i = 0; i < 40; i++) {
      const chosen = [...new Set(some(2, 9, () => pick(records)))];
      const [hide, pin] = [chosen.slice(0, 2), chosen.slice(2)];
      const named = (list) => list.map(({ type, base }) => ({ type, base }));
      for (const engine of [whole, visible])
        await engine.curation.set('rye', { phrase: 'rye', pin: named(pin), hide: named(hide) });
      const narrowing = pick([
        {},
        { filter: { n: { $gt: 0 } } },
        { refine: { n: [1, 2] } },
        { types: ['post'] },
        { excludes: [chosen.at(-1).base] },
      ]);
      const all = async (phrase) =>
        (await plain.search(phrase, { ...narrowing, browse: true, limit: 100 })).results;
      const eligible = await all('');
      const pinned = pin.flatMap((record) =>
        eligible.filter((each) => idOf(each) === idOf(record)),
      );
      const expected = [
        ...pinned,
        ...(await all('rye')).filter((each) => !chosen.map(idOf).includes(idOf(each))),
      ];

      const page = { ...narrowing, offset: below(6), limit: 4, facets: ['kind'] };
      const answer = await whole.restrict({ public: true }).search('rye', page);
      expect(steady(answer)).toEqual(steady(await visible.search('rye', page)));
      expect(answer.results.map(idOf)).toEqual(
        expected.slice(page.offset, page.offset + 4).map(idOf),
      );
      expect(answer.total).toBe(expected.length);
      const ofKind = (kind) => expected.filter(({ attributes }) => attributes.kind === kind);
      for (const { value, count } of answer.facets.kind) expect(count).toBe(ofKind(value).length);

      const kinds = [...new Set(expected.map(({ attributes }) => attributes.kind))];
      const { groups } = await visible.search('rye', { ...narrowing, group: { by: 'kind' } });
      expect(groups.map(({ results }) => results.map(idOf))).toEqual(
        kinds.map((kind) => ofKind(kind).slice(0, 3).map(idOf)),
      );
      const { results } = await visible.search('rye', { ...narrowing, distinct: 'kind' });
      expect(results.map(idOf)).toEqual(kinds.map((kind) => idOf(ofKind(kind)[0])));
    }
  },
);

test.each([
  [{}, 'needs synonyms, or a phrase'],
  [{ phrase: 'a', pin: [] }, 'needs synonyms, or a phrase'],
  [{ pin: names(1) }, 'needs a phrase'],
  [{ phrase: ' ', pin: names(1) }, 'phrase must be a word'],
  [{ synonyms: ['sofa', 'Sofa'] }, 'two different'],
  [{ synonyms: ['sofa', 7] }, 'synonyms[1] must be a string'],
  [{ synonyms: 'sofa' }, 'synonyms must be an array'],
  [{ phrase: 'a', pin: [{ base: { $gt: 0 } }] }, 'pin[0].base'],
  [{ phrase: 'a', pin: names(1, 1) }, 'twice'],
  [{ phrase: 'a', pin: names(1), hide: [{ type: 'default', base: 1 }] }, 'both pins and hides'],
  [{ phrase: 'a', pins: names(1) }, 'Unknown key "pins"'],
  [{ id: 'other', synonyms: ['a', 'b'] }, "the rule's id"],
  [{ synonyms: ['a', 'b'.repeat(5000)] }, 'limits.ruleLength'],
])('a bad rule is refused with its cause (%#)', async (rule, cause) => {
  const { curation } = await open();
  await expect(curation.set('bad', rule)).rejects.toThrow(cause);
  expect(await curation.list()).toEqual([]);
});

test('the number of rules has a limit, which lets one be changed', async () => {
  const { curation } = await open({ db: await newDb(), limits: { rules: 210 } });
  const set = (id) => curation.set(`${id}`, { synonyms: ['a', 'b'] });
  const outcomes = await Promise.allSettled(Array.from({ length: 211 }, (_, id) => set(id)));
  expect(outcomes.flatMap(({ reason }) => reason?.code ?? [])).toEqual(['too-large']);
  await set(0);
  expect(await curation.list()).toHaveLength(210);
});
