import { expect, test } from 'vitest';
import { found, open } from '../../support/engines.mjs';
import { besideMongo, idsOf } from '../../support/oracles/mongodb.mjs';
import { random, seeds } from '../../support/random.mjs';
import { openShop } from '../../support/shop.mjs';

const counts = (facet) => facet.map(({ value, count }) => `${value} ${count}`);

test('a ticked brand narrows the results and the other facets, but not its own', async () => {
  const { total, facets } = await (
    await openShop()
  ).search('', {
    browse: true,
    facets: ['brand', 'model'],
    refine: { brand: ['Bolt', 'Cove'] },
  });
  expect(total).toBe(2);
  expect(counts(facets.brand)).toEqual(['Acme 2', 'Bolt 1', 'Cove 1']);
  expect(counts(facets.model)).toEqual(['s1 1']);
});

test('a ticked value stays in its facet, without matches or beyond the limit', async () => {
  const engine = await openShop({ limits: { facetValues: 1 } });
  const options = { facets: ['brand'], refine: { brand: ['Zed', 'Cove', 'Zed'] } };
  expect(counts((await engine.search('boots', options)).facets.brand)).toEqual([
    'Acme 2',
    'Cove 1',
    'Zed 0',
  ]);
  expect(counts((await (await open()).search('boots', options)).facets.brand)).toEqual([
    'Cove 0',
    'Zed 0',
  ]);
});

test('an empty list and a range without bounds narrow nothing', async () => {
  const refine = { brand: [], price: { min: undefined, max: null }, model: undefined };
  expect(await found(await openShop(), 'boots', { refine })).toEqual(['boots', 'rain', 'wide']);
});

test('a range wants one value inside it', async () => {
  const engine = await open();
  const prices = { apart: [5, 50], inside: [5, 20] };
  for (const [base, price] of Object.entries(prices))
    await engine.add({ base, text: 'boots', attributes: { price } });
  expect(await found(engine, 'boots', { refine: { price: { min: 10, max: 30 } } })).toEqual([
    'inside',
  ]);
});

test('a bound may be a date as JSON writes it, but no day without a time and a zone', async () => {
  const engine = await open();
  await engine.add({ base: 'old', text: 'boots', attributes: { at: new Date(0) } });
  const upTo = (max) => found(engine, 'boots', { refine: { at: { max } } });
  expect([await upTo(new Date(0).toJSON()), await upTo('1970-01-01T00:00:00+01:00')]).toEqual([
    ['old'],
    [],
  ]);
  for (const text of ['1970-01-01', '1970-01-01T00:00', '1970-13-01T00:00Z'])
    await expect(upTo(text)).rejects.toThrow('refine.at.max must be a number or a date');
});

test('answers are cached by their refinements', async () => {
  const engine = await openShop();
  const upTo = (max) => found(engine, 'boots', { refine: { price: { max } } });
  expect([await upTo(30), await upTo(90)]).toEqual([['rain'], ['boots', 'rain']]);
});

test.each(seeds(3))('refinements and their facets agree with MongoDB (seed %i)', async (seed) => {
  const { pick, some, below } = random(seed);
  const letter = () => pick(['a', 'b', 'c', 1, true]);
  const row = () => ({
    brand: letter(),
    ...pick([{}, { tags: some(0, 3, letter) }, { tags: letter() }]),
    ...pick([{}, { price: below(20) / 2 }, { price: [below(10), below(10)] }, { price: 'free' }]),
    maker: { since: new Date(below(10)), size: below(4) },
  });
  const { collection, engine } = await besideMongo(Array.from({ length: 200 }, row));
  const bounds = (make) => pick([{ min: make() }, { max: make() }, { min: make(), max: make() }]);
  const choices = {
    brand: () => some(1, 3, letter),
    tags: () => some(1, 2, letter),
    price: () => bounds(() => below(10)),
    'maker.since': () => bounds(() => new Date(below(10))),
    'maker.size': () => pick([bounds(() => below(4)), [below(4)]]),
  };
  const selectorOf = (name, chosen) => {
    if (Array.isArray(chosen)) return { [name]: { $in: chosen } };
    const inside = {
      ...('min' in chosen && { $gte: chosen.min }),
      ...('max' in chosen && { $lte: chosen.max }),
    };
    const plain = { ...inside, $not: { $type: 'array' } };
    return { $or: [{ [name]: plain }, { [name]: { $elemMatch: inside } }] };
  };

  for (let i = 0; i < 60; i++) {
    const refine = Object.fromEntries(
      some(1, 3, () => pick(Object.keys(choices))).map((name) => [name, choices[name]()]),
    );
    const filter = pick([{}, { n: { $mod: [2, 0] } }]);
    const selectorWithout = (own) => ({
      $and: [
        filter,
        ...Object.entries(refine).flatMap(([name, chosen]) =>
          name === own ? [] : selectorOf(name, chosen),
        ),
      ],
    });
    const names = ['brand', 'tags', 'maker.size'];
    const options = { browse: true, refine, filter, facets: names, sort: { n: 1 }, limit: 200 };
    const { results, facets } = await engine.search('', options);
    const label = JSON.stringify(refine);
    expect(
      results.map(({ base }) => base),
      label,
    ).toEqual(await idsOf(collection.find(selectorWithout())));
    for (const name of names) {
      const expected = collection.aggregate([
        { $match: selectorWithout(name) },
        { $unwind: `$${name}` },
        { $group: { _id: `$${name}`, ids: { $addToSet: '$_id' } } },
        { $project: { _id: 0, value: '$_id', count: { $size: '$ids' } } },
        { $sort: { count: -1, value: 1 } },
      ]);
      expect(
        facets[name].filter(({ count }) => count > 0),
        label,
      ).toEqual(await expected.toArray());
    }
  }
});
