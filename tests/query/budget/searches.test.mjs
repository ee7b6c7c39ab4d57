import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { awkwardSearch } from '../../../bench/bounded/awkward-searches';
import { STOP_WORDS } from '../../../bench/bounded/costly-searches';
import { DEFAULT_LIMITS } from '../../../src/model/limits';
import { Budget } from '../../../src/query/budget/budget';
import { range } from '../../support/contexts.mjs';
import { newDb, open, steady } from '../../support/engines.mjs';
import { random, seeds } from '../../support/random.mjs';

const WORDS = [...STOP_WORDS.slice(0, 13), ...'used small genus water plant state'.split(' ')];

function records(seed, count, { from = 0, words = WORDS, attributes } = {}) {
  const { some, pick } = random(seed);
  return range(count).map((n) => ({
    base: from + n,
    text: some(5, 30, () => pick(words)).join(' '),
    attributes: attributes ?? {
      title: `${pick(words)} ${n}`,
      subjects: some(0, 3, () => pick([1, 2, 3])),
      at: new Date(n),
    },
  }));
}

/** Gives a function that opens the same index with other limits. */
async function indexOf(specs, tuning) {
  const db = await newDb();
  await (await open({ db }, { tuning })).addMany(specs);
  return (limits) => open({ db, limits }, { tuning });
}

/** Gives a list that gets the budget of each later search. */
function watchBudgets() {
  const opened = vi.spyOn(Budget.prototype, 'scaleTo');
  onTestFinished(() => opened.mockRestore());
  return opened.mock.contexts;
}

const refusal = (limit) => ({ code: 'too-large', message: expect.stringContaining(limit) });
const quotations = (count, sign = '') =>
  range(count)
    .map((n) => `${sign}"${[n, n / 13, n / 169].map((i) => WORDS[Math.floor(i) % 13]).join(' ')}"`)
    .join(' ');

describe('a search with little work allowed', () => {
  const LITTLE = { searchWork: 50 };
  const setUp = async () => (await indexOf(records(1, 2000)))(LITTLE);

  test('does without pairs, and finds the same records', async () => {
    const withLimits = await indexOf(records(1, 2000));
    const search = async (limits) =>
      (await withLimits(limits)).search(WORDS.slice(0, 13).join(' '), { limit: 1 });
    const [whole, less] = [await search(), await search(LITTLE)];
    expect([whole.stats.skipped, less.stats.skipped]).toEqual([undefined, ['pairs']]);
    expect(less.total).toBe(whole.total);
  });

  test('stops guessing at glued words, and still finds the others', async () => {
    const engine = await setUp();
    const glued = range(8).map((n) => WORDS.slice(n, n + 6).join(''));
    const { total, stats } = await engine.search(`${glued.join(' ')} genus`);
    expect(stats.skipped).toContain('guesses');
    expect(total).toBeGreaterThanOrEqual((await engine.search('genus')).total);
  });

  test('says from the cache too what it did without', async () => {
    const engine = await setUp();
    const search = () => engine.search(WORDS.slice(0, 13).join(' '), { limit: 1 });
    await search();
    expect(await search()).toMatchObject({ cached: true, stats: { skipped: ['pairs'] } });
  });

  test('answers hundreds of quotations that no record has together', async () => {
    expect(await (await setUp()).search(quotations(700))).toMatchObject({ total: 0 });
  });

  const many = (count, make) => Object.fromEntries(range(count).map(make));
  const paths = range(32).map((n) => `title.${n}`);
  const ranges = { $or: range(240).map((n) => ({ title: { $gt: `zz${n}` } })) };
  test.each([
    ['negated quotations', `the ${quotations(500, '-')}`, {}],
    ['a filter', '', { filter: ranges }],
    ['a boost', '', { boost: [{ filter: ranges }] }],
    ['facets and ranges', '', { facets: paths, ranges: paths }],
    ['refinements', '', { refine: many(32, (n) => [`title.${n}`, [1]]) }],
    ['a sort', '', { sort: many(32, (n) => [`subjects.${n}`, 1]), offset: 1000 }],
  ])('is refused for costly %s, and the next is answered', async (_, phrase, options) => {
    const engine = await setUp();
    await expect(engine.search(phrase, { ...options, browse: true })).rejects.toMatchObject(
      refusal('limits.searchWork'),
    );
    expect((await engine.search('genus')).total).toBeGreaterThan(0);
  });

  test('is given a long page all the same', async () => {
    const { results, total } = await (await setUp()).search('the of a in', { limit: 2000 });
    expect(results).toHaveLength(total);
  });

  test('is refused for a costly filter on suggestions', async () => {
    await expect((await setUp()).suggest('t', { filter: ranges })).rejects.toMatchObject(
      refusal('limits.searchWork'),
    );
  });
});

// The default allows so much for each record of any larger index, so these pass at every size.
test.each([
  ['variants', { filter: { variants: { $elemMatch: { colour: 1, size: 2, left: { $gt: 0 } } } } }],
  [
    '20 ranges',
    { filter: { $or: range(20).map((n) => ({ price: { $gte: n * 50, $lt: n * 50 + 5 } })) } },
  ],
  [
    'facets of groups',
    { distinct: 'model', facets: ['tags', 'variants.size', ...range(12).map((n) => `f${n}`)] },
  ],
])(
  "a shop's browse with %s takes less than the default work for each record",
  async (_, options) => {
    const { below, some } = random(1);
    const specs = range(2000).map((base) => ({
      base,
      text: 'shirt',
      attributes: {
        ...Object.fromEntries(range(12).map((n) => [`f${n}`, below(20)])),
        model: base >> 2,
        price: below(100_000) / 100,
        tags: some(6, 6, () => below(200)),
        variants: some(3, 3, () => ({ colour: below(12), size: below(6), left: below(50) })),
      },
    }));
    const engine = await (await indexOf(specs))();
    const budgets = watchBudgets();
    await engine.search('', { browse: true, sort: { price: 1 }, ...options });
    expect(budgets.at(-1).used('searchWork') / specs.length).toBeLessThan(
      DEFAULT_LIMITS.searchWork / 2,
    );
  },
);

describe('a search with little memory', () => {
  const SEGMENTS = { segmentRecords: 250 };

  test('reads its postings again, and answers the same', async () => {
    const withLimits = await indexOf(records(2, 4000), SEGMENTS);
    const [roomy, tight] = [await withLimits(), await withLimits({ searchBytes: 150_000 })];
    const phrase = 'used small genus water plant state';
    for (const match of ['any', 'most', 'all']) {
      const options = { match, limit: 3, exact: true, indexNames: ['fullword'] };
      const [whole, same] = [
        await roomy.search(phrase, options),
        await tight.search(phrase, options),
      ];
      expect(steady(same)).toEqual(steady(whole));
      expect(same.stats.scanned).toBeGreaterThan(whole.stats.scanned);
    }
  });

  test('is refused for results that would not fit it, unless it leaves their attributes out', async () => {
    const specs = records(2, 50, { attributes: { notes: 'x'.repeat(100_000) } });
    const engine = await (await indexOf(specs))({ searchBytes: 1_000_000 });
    await expect(engine.search('the')).rejects.toMatchObject(refusal('limits.searchBytes'));
    expect((await engine.search('the', { project: { notes: 0 } })).results).toHaveLength(20);
  });

  test('is refused only where it would be without its optional parts', async () => {
    const withLimits = await indexOf(records(2, 2000));
    const outcomes = new Set();
    for (let searchBytes = 20_000; searchBytes < 3_000_000; searchBytes *= 1.25) {
      const engine = await withLimits({ searchBytes: Math.round(searchBytes) });
      const search = (options) => engine.search('water plant', options).catch((error) => error);
      const [answer, plain] = [
        await search(),
        await search({ exact: true, indexNames: ['fullword'] }),
      ];
      if (plain.total) expect(answer.total).toBe(plain.total);
      else expect(answer).toMatchObject(refusal('limits.searchBytes'));
      outcomes.add(answer.code ?? (answer.stats.skipped ? 'plainer' : 'whole'));
    }
    expect([...outcomes]).toEqual(['too-large', 'plainer', 'whole']);
  });
});

test.each(seeds(2))(
  'hidden records change nothing that a search spends (seed %i)',
  async (seed) => {
    const visible = records(seed, 150);
    const hidden = records(seed + 1, 600, {
      from: 1000,
      words: [...WORDS, ...STOP_WORDS, ...'person united act make large ofthe ina tone'.split(' ')],
      attributes: { hidden: true, title: ['a', 'b'], lot: 101, at: 5 },
    });
    const mixed = hidden.flatMap((spec, n) => (n % 4 === 0 ? [visible[n / 4], spec] : spec));
    const budgets = watchBudgets();
    const limits = { searchWork: 100, searchBytes: 1_000_000 };
    const views = [];
    for (const specs of [visible, mixed]) {
      views.push((await (await indexOf(specs))(limits)).restrict({ hidden: { $ne: true } }));
    }
    for (const n of range(60)) {
      const [phrase, options] = awkwardSearch(seed * 100 + n);
      const spent = [];
      for (const view of views) {
        const outcome = await view.search(phrase.slice(0, 300), options).then(
          (answer) => [steady(answer), answer.stats.skipped],
          ({ message }) => message,
        );
        const budget = budgets.at(-1);
        const meters = ['searchWork', 'searchBytes', 'searchPostings', 'searchPositions'];
        spent.push([meters.map((meter) => budget.used(meter)), outcome]);
      }
      expect(spent[1], `search ${seed * 100 + n}`).toEqual(spent[0]);
    }
  },
);
