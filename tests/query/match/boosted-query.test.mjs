import { expect, test } from 'vitest';
import { bases } from '../../support/engines.mjs';
import { besideMongo } from '../../support/oracles/mongodb.mjs';
import { openShop } from '../../support/shop.mjs';

const DAY = 86_400_000;

/** Each row's score in a browse, which is the product of its factors. */
async function factors(rows, ...boost) {
  const { engine } = await besideMongo(rows);
  const { results } = await engine.search('', { browse: true, boost, sort: { n: 1 } });
  return results.map(({ score }) => Number(score.toFixed(3)));
}
const withValues = (...values) => values.map((a) => (a === undefined ? {} : { a }));

test('a number gives half its weight at the pivot, and anything else nothing', async () => {
  const rows = withValues(
    10,
    30,
    [1, 10],
    Infinity,
    0,
    -10,
    '10',
    null,
    NaN,
    new Date(),
    undefined,
  );
  expect(await factors(rows, { attribute: 'a', pivot: 10, weight: 2 })).toEqual([
    2, 2.5, 2, 3, 1, 1, 1, 1, 1, 1, 1,
  ]);
});

test('a date loses half its weight in a half-life, and gains none in the future', async () => {
  const ago = (days) => new Date(Date.now() - days * DAY);
  const rows = withValues(
    ago(0),
    ago(30),
    ago(60),
    ago(30).getTime(),
    ago(-90),
    'today',
    undefined,
  );
  expect(await factors(rows, { attribute: 'a', halfLife: 30 * DAY })).toEqual([
    2, 1.5, 1.25, 1.5, 2, 1, 1,
  ]);
});

test('a filter lifts or lowers what it matches, and factors multiply', async () => {
  const rows = [{ a: { b: 1 }, sale: true }, { sale: true, gone: true }, { gone: true }];
  const boost = [
    { filter: { sale: true } },
    { filter: { gone: true }, weight: -0.5 },
    { attribute: 'a.b', pivot: 1 },
  ];
  expect(await factors(rows, ...boost)).toEqual([3, 1, 0.5]);
});

test('boosts order a browse and a search, and are cached apart', async () => {
  const engine = await openShop();
  const boost = [{ attribute: 'sold', pivot: 10 }];
  expect((await bases(engine, '', { browse: true, boost })).slice(0, 2)).toEqual(['wide', 'boots']);
  for (const [brand, base] of [
    ['Bolt', 'socks'],
    ['Cove', 'rain'],
  ]) {
    const lifted = [{ filter: { brand }, weight: 99 }];
    expect((await bases(engine, 'hiking boots', { boost: lifted }))[0]).toBe(base);
  }
});

test('a boost has a reason, and reasons and documents still add up to the score', async () => {
  const engine = await openShop();
  const boost = [
    { attribute: 'sold', pivot: 10 },
    { filter: { brand: 'Acme' }, weight: 3 },
  ];
  const first = async (options) => (await engine.search('leather boots', options)).results[0];
  const [plain, { score, reasons, subDocs }] = [await first(), await first({ boost })];
  expect(score / plain.score).toBeCloseTo(6, 5);
  expect(reasons.slice(-2)).toMatchObject([
    { kind: 'boost', query: 'sold', factor: 1.5 },
    { kind: 'boost', query: 'brand', factor: 4 },
  ]);
  for (const parts of [reasons, Object.values(subDocs)])
    expect(parts.reduce((sum, part) => sum + part.score, 0) / score).toBeCloseTo(1, 5);
});
