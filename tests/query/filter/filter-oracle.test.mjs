import { expect, test } from 'vitest';
import { bases, newDb, open, TINY_PAGES } from '../../support/engines.mjs';
import { generators, labelOf } from '../../support/oracles/selectors.mjs';
import { random, seeds } from '../../support/random.mjs';

test.each(seeds(2))('filter and sort agree with find (seed %i)', async (seed) => {
  const { selector, attributes, sort } = generators(random(seed));
  const rows = Array.from({ length: 150 }, (_, n) => ({ ...attributes(), n }));
  const collection = (await newDb()).collection('rows');
  await collection.insertMany(rows.map((row) => ({ ...row, _id: row.n })));
  const engine = await open({}, { tuning: TINY_PAGES });
  await engine.addMany(rows.map((row) => ({ base: row.n, text: 'rye', attributes: row })));

  for (let i = 0; i < 500; i++) {
    const options = {
      filter: i % 10 === 0 ? { 'a.0': { $exists: true }, 'b.1': { $ne: 1 } } : selector(2),
      sort: sort(),
    };
    // MongoDB refuses to sort by two keys that are both arrays, so it gets one at a time.
    let expected = await collection.distinct('_id', options.filter);
    for (const key of Object.entries(options.sort).slice(0, -1).reverse()) {
      const ranked = collection.aggregate([
        { $match: { _id: { $in: expected } } },
        { $set: { rank: { $indexOfArray: [expected, '$_id'] } } },
        { $sort: { [key[0]]: key[1], rank: 1 } },
      ]);
      expected = await ranked.map(({ _id }) => _id).toArray();
    }
    const label = labelOf(options);
    expect(await bases(engine, 'rye', { ...options, limit: 200 }), label).toEqual(expected);
  }
});

test.each(seeds(2))('a restriction agrees with find (seed %i)', async (seed) => {
  const draw = random(seed);
  const { selector, attributes } = generators(draw);
  const rows = Array.from({ length: 1000 }, (_, n) => ({ ...attributes(), n, owner: n % 97 }));
  const collection = (await newDb()).collection('rows');
  await collection.insertMany(rows.map((row) => ({ ...row, _id: row.n })));
  const engine = await open({}, { tuning: { segmentRecords: 600 } });
  await engine.addMany(rows.map((row) => ({ base: row.n, text: 'rye', attributes: row })));

  const totals = [];
  for (let i = 0; i < 300; i++) {
    if (i % 10 === 0) {
      const base = draw.below(rows.length);
      await Promise.all([engine.remove({ base }), collection.deleteOne({ _id: base })]);
    }
    // One owner's records are a sparse set, on which the other conditions take another path.
    const restriction = draw.pick([
      selector(2),
      selector(2),
      { $and: [selector(2), { owner: draw.below(97) }] },
      { 'a.0': { $exists: true }, 'b.1': { $ne: 1 }, ...selector(1) },
    ]);
    const { total, facets } = await engine
      .restrict(restriction)
      .search('rye', { limit: 0, facets: ['n'] });
    const expected = await collection
      .find(restriction)
      .sort({ _id: 1 })
      .project({ _id: 1 })
      .toArray();
    expect(
      facets.n.map(({ value }) => value),
      labelOf(restriction),
    ).toEqual(expected.map(({ _id }) => _id));
    totals.push(total);
  }
  expect(totals.filter((total) => total > 0 && total < 12).length).toBeGreaterThan(10);
  expect(totals.filter((total) => total > 300).length).toBeGreaterThan(10);
});
