import { ObjectId } from 'mongodb';
import { expect, test } from 'vitest';
import { bases, newDb, open, TINY } from '../../support/engines.mjs';
import { random, seeds } from '../../support/random.mjs';

const SCALARS = [
  null,
  0,
  1,
  2,
  -3,
  2.5,
  1e12,
  NaN,
  Infinity,
  '',
  '1',
  'a',
  'ab',
  'B',
  'a\n',
  'é',
  '\uffff',
  '😀',
  true,
  false,
  new Date(0),
  new Date(1),
  new ObjectId('0'.repeat(24)),
  new ObjectId('f'.repeat(24)),
];
const NAMES = ['a', 'b', 'c'];

function generators({ pick, some, below }) {
  const scalar = () => pick(SCALARS);
  const value = () => (below(3) === 0 ? some(0, 3, scalar) : scalar());
  const regex = () => pick([/^a/, /b$/i, /a$/, /^.$/, /[0-9]|é/]);
  const range = () => ({ [pick(['$gt', '$gte', '$lt', '$lte'])]: scalar() });
  const operators = () =>
    pick([
      range,
      () => ({ ...range(), ...range() }),
      () => ({ [pick(['$eq', '$ne'])]: value() }),
      () => ({ [pick(['$in', '$nin'])]: some(0, 3, () => pick([value, value, regex])()) }),
      () => ({ $all: some(0, 2, value) }),
      () => ({ $exists: pick([true, false, 1, 0]) }),
      () => ({ $size: below(3) }),
      () => ({
        $type: pick([
          'string',
          'number',
          'array',
          'null',
          'date',
          'bool',
          'objectId',
          'int',
          1,
          ['string', 'null'],
        ]),
      }),
      () => ({ $mod: [2, pick([0, 1, -1])] }),
      () => ({ $regex: pick(['^A', 'a b', '^.?$']), $options: pick(['', 'i', 'ix', 's']) }),
      () => ({ $elemMatch: { ...range(), ...pick([{}, range(), { $ne: scalar() }]) } }),
    ])();
  const condition = () =>
    pick([
      value,
      regex,
      operators,
      operators,
      operators,
      () => ({ $not: pick([operators, regex])() }),
    ])();
  const selector = (depth) =>
    depth > 0 && below(3) === 0
      ? { [pick(['$and', '$or', '$nor'])]: some(1, 3, () => selector(depth - 1)) }
      : Object.fromEntries(some(1, 2, () => [pick([...NAMES, 'none']), condition()]));
  const attributes = () =>
    Object.fromEntries(NAMES.filter(() => below(5) > 0).map((name) => [name, value()]));
  const sort = () =>
    Object.fromEntries([...some(1, 2, () => [pick(NAMES), pick([1, -1])]), ['n', 1]]);
  return { selector, attributes, sort };
}

const labelOf = (given) =>
  JSON.stringify(given, (_, v) =>
    v instanceof RegExp || (typeof v === 'number' && !isFinite(v)) ? `${v}` : v,
  );

test.each(seeds(3))('filter and sort agree with find (seed %i)', async (seed) => {
  const { selector, attributes, sort } = generators(random(seed));
  const rows = Array.from({ length: 150 }, (_, n) => ({ ...attributes(), n }));
  const collection = (await newDb()).collection('rows');
  await collection.insertMany(rows.map((row) => ({ ...row, _id: row.n })));
  const engine = await open({}, { tuning: TINY });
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
