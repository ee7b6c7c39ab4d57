import { Long, ObjectId } from 'mongodb';
import { expect, test } from 'vitest';
import { bases, newDb, open, TINY_PAGES } from '../../support/engines.mjs';
import { random, seeds } from '../../support/random.mjs';

const IDS = ['a', 'b', '7', 7, 8.5, new ObjectId('0'.repeat(24)), Long.fromString('9'.repeat(18))];
const TYPES = ['post', 'card', 'person'];

test.each(seeds(2))(
  '_id and _type select what they do in MongoDB, and an attribute of that name comes first (seed %i)',
  async (seed) => {
    const { pick, some, below } = random(seed);
    const engine = await open({}, { tuning: TINY_PAGES });
    const twins = (await newDb()).collection('twins');
    let n = 0;
    for (const base of IDS) {
      for (const type of TYPES) {
        const own = pick([{}, {}, {}, { _id: pick([...IDS, null]) }, { _type: pick(TYPES) }]);
        await engine.add({ type, base, text: 'rye', attributes: { n: ++n, ...own } });
        await twins.insertOne({ n, of: { _id: base, _type: type, ...own } });
      }
    }
    for (let i = 0; i < 60; i++) {
      const [name, values] = below(2) ? ['_id', [...IDS, null]] : ['_type', TYPES];
      const list = some(0, 3, () => pick(values));
      const value = pick(values);
      const condition = pick([value, { $ne: value }, { $in: list }, { $nin: list }, /^[ap]/]);
      const asked = pick([condition, condition, { $gt: value }, { $exists: true }]);
      const expected = await twins.distinct('n', { [`of.${name}`]: asked });
      const filter = { [name]: asked };
      const options = { limit: 50, sort: { n: 1 } };
      for (const { results } of [
        await engine.search('rye', { ...options, filter }),
        await engine.restrict(filter).search('rye', options),
      ]) {
        expect(results.map(({ attributes }) => attributes.n)).toEqual(expected);
      }
    }
  },
);

test('they serve facets, sorts, boosts and removals, and raise no warning', async () => {
  const engine = await open();
  for (const [type, base] of [
    ['post', 'b'],
    ['post', 'c'],
    ['card', 'a'],
  ])
    await engine.add({ type, base, text: 'rye' });
  expect((await engine.search('rye', { facets: ['_type'] })).facets._type).toEqual([
    { value: 'post', count: 2 },
    { value: 'card', count: 1 },
  ]);
  expect(await bases(engine, 'rye', { sort: { _id: -1 } })).toEqual(['c', 'b', 'a']);
  expect(await bases(engine, 'rye', { refine: { _type: ['card'] } })).toEqual(['a']);
  const boost = [{ filter: { _type: 'card' }, weight: 3 }, { filter: { _id: 'c' } }];
  expect(await bases(engine, 'rye', { boost })).toEqual(['a', 'c', 'b']);
  expect((await engine.status()).warnings).toEqual([]);
  const removed = await engine.restrict({ _type: 'post', _id: { $ne: 'b' } }).remove({ path: '/' });
  expect(removed.map(({ base }) => base)).toEqual(['c']);
});
