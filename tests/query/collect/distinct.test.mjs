import { expect, test } from 'vitest';
import { bases } from '../../support/engines.mjs';
import { besideMongo, idsOf } from '../../support/oracles/mongodb.mjs';
import { random, seeds } from '../../support/random.mjs';
import { openShop } from '../../support/shop.mjs';

test('the best record stands for its value, and one without a value for itself', async () => {
  const engine = await openShop();
  expect(await bases(engine, 'boots', { distinct: 'model', sort: { price: -1 } })).toEqual([
    'wide',
    'rain',
  ]);
  expect((await bases(engine, 'hiking boots', { distinct: 'model' }))[0]).toBe('boots');
  expect((await engine.search('', { browse: true, distinct: 'model', limit: 0 })).total).toBe(3);
});

test.each(seeds(3))('distinct agrees with aggregate (seed %i)', async (seed) => {
  const { pick, below } = random(seed);
  const model = () => pick([below(700), `${below(700)}`, [below(3)], null]);
  const row = () => ({
    item: pick([{}, { model: model() }, { model: below(30) }]),
    price: below(50),
    colour: below(4),
  });
  const { collection, engine } = await besideMongo(Array.from({ length: 1500 }, row));
  const grouped = { $ifNull: ['$item.model', { alone: '$_id' }] };
  for (let i = 0; i < 20; i++) {
    const sort = { price: pick([1, -1]), n: pick([1, -1]) };
    const [offset, limit, colour] = [pick([0, 7, 300]), pick([1, 20]), pick([[0], [0, 1, 2]])];
    const options = {
      distinct: 'item.model',
      sort,
      offset,
      limit,
      refine: { colour },
      facets: ['colour'],
    };
    const { results, total, facets } = await engine.search('rye', options);
    const expected = await idsOf(
      collection.aggregate([
        { $match: { colour: { $in: colour } } },
        { $sort: sort },
        { $group: { _id: grouped, first: { $first: '$$ROOT' } } },
        { $replaceWith: '$first' },
        { $sort: sort },
      ]),
    );
    expect(results.map(({ base }) => base)).toEqual(expected.slice(offset, offset + limit));
    expect(total).toBe(expected.length);
    const counts = collection.aggregate([
      { $group: { _id: { colour: '$colour', group: grouped } } },
      { $group: { _id: '$_id.colour', count: { $sum: 1 } } },
      { $project: { _id: 0, value: '$_id', count: 1 } },
      { $sort: { count: -1, value: 1 } },
    ]);
    expect(facets.colour).toEqual(await counts.toArray());
  }
});
