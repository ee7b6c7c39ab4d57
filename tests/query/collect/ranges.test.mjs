import { Long } from 'mongodb';
import { expect, test } from 'vitest';
import { besideMongo } from '../../support/oracles/mongodb.mjs';
import { random, seeds } from '../../support/random.mjs';
import { openShop } from '../../support/shop.mjs';

test('a range covers the matches, without its own refinement', async () => {
  const engine = await openShop();
  const refine = { price: { min: 91 } };
  const { ranges } = await engine.search('boots', { ranges: ['price', 'sold', 'brand'], refine });
  expect(ranges).toEqual({ price: { min: 30, max: 95 }, sold: { min: 30, max: 30 }, brand: null });
  expect((await engine.search('zzzz', { ranges: ['price'] })).ranges).toEqual({ price: null });
});

test('a range is of dates if there is no number', async () => {
  const { engine } = await besideMongo([{ a: new Date(5) }, { a: [new Date(2), 'x'] }, { a: 7 }]);
  const rangeOf = async (filter) =>
    (await engine.search('rye', { ranges: ['a'], filter })).ranges.a;
  expect(await rangeOf({ n: { $lt: 2 } })).toEqual({ min: new Date(2), max: new Date(5) });
  expect(await rangeOf({})).toEqual({ min: 7, max: 7 });
});

test.each(seeds(2))('ranges agree with aggregate (seed %i)', async (seed) => {
  const { pick, some, below } = random(seed);
  const odd = [null, 'x', true, NaN, -Infinity, Long.fromBigInt(2n ** 60n + 1n)];
  const scalar = () => (below(6) === 0 ? pick(odd) : (below(400) - 100) / 4);
  const value = () => (below(4) === 0 ? some(0, 3, scalar) : scalar());
  const row = () => ({ a: value(), b: { c: value() }, group: below(40) });
  const { collection, engine } = await besideMongo(Array.from({ length: 150 }, row));
  for (let i = 0; i < 40; i++) {
    const group = some(1, 3, () => below(40));
    const { ranges } = await engine.search('rye', { ranges: ['a', 'b.c'], refine: { group } });
    for (const name of ['a', 'b.c']) {
      const expected = collection.aggregate([
        { $match: { group: { $in: group } } },
        { $unwind: `$${name}` },
        { $match: { [name]: { $gte: -Infinity } } },
        { $group: { _id: null, min: { $min: `$${name}` }, max: { $max: `$${name}` } } },
        { $project: { _id: 0 } },
      ]);
      expect(ranges[name], `${name} ${group}`).toEqual(await expected.next());
    }
  }
});
