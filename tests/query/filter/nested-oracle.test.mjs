import { expect, test } from 'vitest';
import { bases, newDb, open } from '../../support/engines.mjs';
import { generators, labelOf } from '../../support/oracles/selectors.mjs';
import { random, seeds } from '../../support/random.mjs';

/** `a` is an attribute as a whole. Of `b` and `c`, only some paths are. */
const ATTRIBUTES = ['a', 'b.u', 'b.g.u', 'c.0.u'];
const KEYED = ['a', 'a.u', 'a.g', 'a.u.g', 'b.u', 'b.u.g', 'b.g.u'];
const PLACED = ['a.0', 'a.1.u', 'a.u.0', 'a.0.0', 'b.u.1', 'c.0.u'];

async function attachedRows(draw) {
  const { attributes } = generators(draw, KEYED);
  const collection = (await newDb()).collection('rows');
  await collection.insertMany(
    Array.from({ length: 200 }, (_, n) => ({ _id: n, n, text: 'rye', ...attributes() })),
  );
  const engine = await open({}, { tuning: { segmentRecords: 90 } });
  const options = { fields: ['text'], attributes: [...ATTRIBUTES, 'n'] };
  await (await engine.attach(collection, options)).settled();
  const ids = (filter, sort = {}) =>
    collection
      .find(filter, { sort: { ...sort, n: 1 } })
      .map(({ _id }) => _id)
      .toArray();
  return { collection, engine, ids };
}

const IN_ORDER = { sort: { n: 1 }, limit: 200 };

test.each(seeds(2))('paths into attached documents filter as in find (seed %i)', async (seed) => {
  const draw = random(seed);
  const { selector } = generators(draw, [...KEYED, ...KEYED, ...PLACED]);
  const { engine, ids } = await attachedRows(draw);
  const ofParents = () =>
    draw.pick([
      { [draw.pick(['b', 'b.g', 'c'])]: { $exists: draw.pick([true, false]) } },
      { b: { $size: draw.below(3) } },
      { b: { $elemMatch: { u: draw.pick([1, null]), 'g.u': { $ne: 2 } } } },
    ]);
  const sizes = [];
  for (let i = 0; i < 500; i++) {
    const filter = i % 10 === 0 ? ofParents() : selector(1);
    const expected = await ids(filter);
    expect(await bases(engine, 'rye', { ...IN_ORDER, filter }), labelOf(filter)).toEqual(expected);
    expect(await bases(engine.restrict(filter), 'rye', IN_ORDER), labelOf(filter)).toEqual(
      expected,
    );
    sizes.push(expected.length);
  }
  expect(sizes.filter((size) => size > 0 && size < 200).length).toBeGreaterThan(200);
});

test.each(seeds(3))('paths sort as in find, and count as they filter (seed %i)', async (seed) => {
  const { engine, ids } = await attachedRows(random(seed));
  for (const path of [...KEYED, 'a.0', 'a.1.u']) {
    for (const direction of [1, -1]) {
      const sort = { [path]: direction, n: 1 };
      expect(await bases(engine, 'rye', { sort, limit: 200 }), labelOf(sort)).toEqual(
        await ids({}, sort),
      );
    }
  }
  for (const path of KEYED) {
    const { facets } = await engine.search('rye', { facets: [path] });
    // Null also finds what is missing, and an array also finds an equal array one level up.
    const plain = facets[path].filter(({ value }) => value !== null && !Array.isArray(value));
    expect(plain.length).toBeGreaterThan(2);
    for (const { value, count } of plain.slice(0, 30)) {
      expect(await ids({ [path]: { $eq: value } }), labelOf([path, value])).toHaveLength(count);
    }
  }
});
