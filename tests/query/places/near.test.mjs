import { expect, test } from 'vitest';
import { bases, open } from '../../support/engines.mjs';

const [BERLIN, POTSDAM, PARIS] = [
  [13.405, 52.52],
  [13.064, 52.391],
  [2.352, 48.857],
];
const near = { attribute: 'place', point: BERLIN };

async function cafes(options) {
  const engine = await open(options);
  const places = { berlin: BERLIN, paris: PARIS, potsdam: POTSDAM, nowhere: null };
  await engine.addMany(
    Object.entries(places).map(([base, place]) => ({
      base,
      text: 'cafe',
      attributes: { place, distance: base.length, kind: base[0] },
    })),
  );
  return engine;
}

test('a record without a place comes last in either direction, and has no distance', async () => {
  const engine = await cafes();
  const { results } = await engine.search('cafe', { near, sort: { distance: -1 } });
  expect(results.map(({ base, distance }) => [base, Math.round(distance / 1000)])).toEqual([
    ['paris', 878],
    ['potsdam', 27],
    ['berlin', 0],
    ['nowhere', NaN],
  ]);
  expect(results[3]).not.toHaveProperty('distance');
});

test('without a point, distance is an attribute like any other', async () => {
  const sort = { distance: 1 };
  expect(await bases(await cafes(), 'cafe', { sort, limit: 2 })).toEqual(['paris', 'berlin']);
});

test('a circle reaches to exactly the distance that a result has', async () => {
  const engine = await cafes();
  const sort = { distance: 1 };
  const { results } = await engine.search('cafe', { near, sort, limit: 3 });
  for (const [i, { distance: within }] of results.entries())
    expect((await engine.search('cafe', { near: { ...near, within } })).total).toBe(i + 1);
});

test("a user's point stands above the app's, whose radius still holds", async () => {
  const options = {
    near: { ...near, within: 100_000 },
    refine: { place: { point: PARIS } },
    sort: { distance: 1 },
    facets: ['kind'],
  };
  const { results, facets } = await (await cafes()).search('cafe', options);
  expect(results.map(({ base }) => base)).toEqual(['potsdam', 'berlin']);
  expect(facets.kind.map(({ count }) => count)).toEqual([1, 1]);
});

test('groups and distinct values stand in the order of their nearest record', async () => {
  const engine = await cafes();
  const options = { near, sort: { distance: 1 } };
  expect(await bases(engine, 'cafe', { ...options, distinct: 'kind' })).toEqual([
    'berlin',
    'potsdam',
    'nowhere',
  ]);
  const { groups } = await engine.search('cafe', { ...options, group: { by: 'kind' } });
  expect(groups.map(({ results }) => results.map(({ base }) => base))).toEqual([
    ['berlin'],
    ['potsdam', 'paris'],
    ['nowhere'],
  ]);
});

test('a boost halves with each halfDistance', async () => {
  const boost = [{ ...near, halfDistance: 20_000, weight: 3 }];
  const { results } = await (await cafes()).search('', { browse: true, near, boost });
  expect(results.slice(0, 2).map(({ base }) => base)).toEqual(['berlin', 'potsdam']);
  for (const { score, distance = Infinity } of results)
    expect(score).toBeCloseTo(1 + 3 * 2 ** (-distance / 20_000), 5);
});

test('of several places, the nearest counts', async () => {
  const engine = await cafes();
  const place = [PARIS, { type: 'Point', coordinates: [13.4, 52.52] }];
  await engine.add({ base: 'chain', text: 'cafe', attributes: { place } });
  const { results } = await engine.search('cafe', { near, sort: { distance: 1 } });
  expect(results[1]).toMatchObject({ base: 'chain', distance: expect.closeTo(339, 0) });
});

test('a record that moves is measured where it now is', async () => {
  const engine = await cafes();
  const options = { near: { ...near, within: 1 } };
  expect(await bases(engine, 'cafe', options)).toEqual(['berlin']);
  await engine.replace({ base: 'berlin', text: 'cafe', attributes: { place: PARIS } });
  expect(await bases(engine, 'cafe', options)).toEqual([]);
});

test.each([
  [[52.52, 113.4]],
  [{ lat: 52.52, lng: 13.405 }],
  ['13.405,52.52'],
  [['13.405', '52.52']],
  [{ type: 'LineString', coordinates: [BERLIN, PARIS] }],
])('the place %j is named in a warning until it is mended', async (place) => {
  const engine = await cafes({ onWarning: () => {} });
  const warnings = async () => (await engine.status()).warnings;
  await engine.search('cafe', { near, sort: { distance: 1 } });
  expect(await warnings()).toEqual([]);
  await engine.add({ base: 'odd', text: 'cafe', attributes: { place } });
  const { results } = await engine.search('cafe', { near });
  expect(results.find(({ base }) => base === 'odd')).not.toHaveProperty('distance');
  expect(await warnings()).toEqual([
    { code: 'malformed-place', message: expect.stringMatching(/"place" of the record "odd"/) },
  ]);
  await engine.replace({ base: 'odd', text: 'cafe', attributes: { place: BERLIN } });
  expect(await warnings()).toEqual([]);
});

test.each([
  [{ near: { point: BERLIN } }, 'near.attribute'],
  [{ near: { ...near, point: [52.5, 113.4] } }, 'near.point'],
  [{ near: { ...near, point: ['1', '2'] } }, 'near.point'],
  [{ near: { ...near, within: -1 } }, 'near.within'],
  [{ near: { ...near, radius: 1 } }, '"radius"'],
  [{ refine: { place: { within: 5 } } }, 'refine.place.point'],
  [{ refine: { place: { point: BERLIN, min: 5 } } }, '"min"'],
  [{ boost: [{ attribute: 'place', halfDistance: 5 }] }, 'boost[0].point'],
  [{ boost: [{ ...near, halfDistance: 0 }] }, 'boost[0].halfDistance'],
  [{ filter: { place: { $geoWithin: {} } } }, 'one of $centerSphere and $box'],
  [{ filter: { place: { $geoWithin: { $polygon: [] } } } }, '"$polygon"'],
  [{ filter: { place: { $geoWithin: { $box: [BERLIN] } } } }, 'two opposite corners'],
  [{ filter: { place: { $geoWithin: { $centerSphere: [BERLIN, -1] } } } }, '$centerSphere[1]'],
])('%j is refused with its cause', async (options, cause) => {
  await expect((await open()).search('cafe', options)).rejects.toMatchObject({
    code: 'invalid-argument',
    message: expect.stringContaining(cause),
  });
});
