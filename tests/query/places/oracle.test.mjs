import { expect, test } from 'vitest';
import { besideMongo, idsOf } from '../../support/oracles/mongodb.mjs';
import { random, seeds } from '../../support/random.mjs';

const ALL = { browse: true, limit: 300, cache: false };

/** Points all over the Earth, and many at the date line and the poles. */
function placesBy({ pick, below, some }) {
  const degrees = (most) => {
    const sign = pick([1, -1]);
    return sign * pick([below(most * 1000) / 1000, most - below(2000) / 1000, most, below(3)]) + 0;
  };
  const point = () => [degrees(180), degrees(90)];
  const geoJson = () => ({ type: 'Point', coordinates: point() });
  const row = () =>
    pick([
      { at: point() },
      { at: geoJson() },
      { shops: some(1, 2, () => ({ at: geoJson() })) },
      {},
    ]);
  return { point, geoJson, rows: Array.from({ length: 300 }, row) };
}

test.each(seeds(3))(
  "distances and their order agree with MongoDB's $geoNear (seed %i)",
  async (seed) => {
    const dice = random(seed);
    const { point, rows } = placesBy(dice);
    const { collection, engine } = await besideMongo(rows);
    for (const key of ['at', 'shops.at']) await collection.createIndex({ [key]: '2dsphere' });
    for (let i = 0; i < 30; i++) {
      const near = { attribute: dice.pick(['at', 'at', 'shops.at']), point: point() };
      const within = dice.pick([undefined, 100_000, 3_000_000, 15_000_000]);
      const $geoNear = {
        near: { type: 'Point', coordinates: near.point },
        key: near.attribute,
        distanceField: 'distance',
        ...(within && { maxDistance: within }),
      };
      const expected = await collection.aggregate([{ $geoNear }]).toArray();
      const distances = new Map(expected.map(({ n, distance }) => [n, distance]));
      const label = JSON.stringify([near, within]);
      const sorted = { ...ALL, sort: { distance: 1 } };
      const { results, total } = await engine.search('', { ...sorted, near: { ...near, within } });
      expect(total, label).toBe(within ? expected.length : rows.length);
      results.forEach(({ base, distance }, place) => {
        if (place >= expected.length) return expect(distance, label).toBeUndefined();
        expect(distance, label).toBeCloseTo(distances.get(base), 0);
        expect(distance, label).toBeCloseTo(expected[place].distance, 0);
      });

      const refine = { [near.attribute]: { point: near.point, within } };
      const page = await engine.search('', { ...sorted, refine, offset: 2, limit: 5 });
      expect([page.total, page.results.map(({ base }) => base)], label).toEqual([
        total,
        results.slice(2, 7).map(({ base }) => base),
      ]);
    }
  },
);

test.each(seeds(3))("$geoWithin agrees with MongoDB's find (seed %i)", async (seed) => {
  const dice = random(seed);
  const { point, geoJson, rows } = placesBy(dice);
  const odd = [
    [point(), point()],
    [geoJson(), geoJson()],
    [200, 100],
    { x: 1, y: 2 },
    [1, 2, 3],
    'here',
    null,
    [],
    [7],
    { type: 'Point' },
  ];
  const { collection, engine } = await besideMongo([
    ...rows.slice(20),
    ...odd.map((at) => ({ at })),
  ]);
  for (let i = 0; i < 60; i++) {
    const $geoWithin = dice.pick([
      { $box: [point(), point()] },
      { $box: [point(), [300, 300]] },
      { $centerSphere: [point(), dice.pick([0.01, 0.3, 2, 4])] },
    ]);
    const condition = dice.pick([{ $geoWithin }, { $not: { $geoWithin } }]);
    const filter = { [dice.pick(['at', 'at', 'shops.at'])]: condition };
    const expected = await idsOf(collection.find(filter).sort({ n: 1 }));
    const options = { ...ALL, sort: { n: 1 } };
    for (const answer of [
      await engine.search('', { ...options, filter }),
      await engine.restrict(filter).search('', options),
    ]) {
      expect(
        answer.results.map(({ base }) => base),
        JSON.stringify(filter),
      ).toEqual(expected);
    }
  }
});
