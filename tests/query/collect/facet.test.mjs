import { expect, test } from 'vitest';
import { found, open } from '../../support/engines.mjs';
import { besideMongo } from '../../support/oracles/mongodb.mjs';
import { random, seeds } from '../../support/random.mjs';

const HOUR = 3_600_000;
/** Each zone with days on which its clocks changed, some at midnight. */
const CHANGES = {
  UTC: ['2024-01-01'],
  'Europe/Berlin': ['2024-03-31', '2024-10-27'],
  'America/Sao_Paulo': ['2017-10-15', '2018-02-18'],
  'America/Asuncion': ['2023-10-01'],
  'Australia/Lord_Howe': ['2023-10-01', '2024-04-07'],
  'Pacific/Kiritimati': ['1969-12-31'],
};

async function withValues(values, options) {
  const engine = await open(options);
  await engine.addMany(values.map((at, base) => ({ base, text: 'rye', attributes: { at } })));
  return engine;
}

test.each(seeds(2))("periods agree with MongoDB's $dateTrunc (seed %i)", async (seed) => {
  const { pick, some, below } = random(seed);
  const days = Object.values(CHANGES).flat();
  const date = () => new Date(Date.parse(pick(days)) + ((below(160) - 80) * HOUR) / 2 - below(2));
  const row = () => pick([{ at: date() }, { at: date() }, { at: some(0, 3, date) }, { at: 5 }, {}]);
  const { collection, engine } = await besideMongo(Array.from({ length: 600 }, row));
  for (const timeZone of Object.keys(CHANGES)) {
    for (const by of ['day', 'month', 'year']) {
      const expected = collection.aggregate([
        { $unwind: '$at' },
        { $match: { at: { $type: 'date' } } },
        {
          $group: {
            _id: { $dateTrunc: { date: '$at', unit: by, timezone: timeZone } },
            ids: { $addToSet: '$_id' },
          },
        },
        { $project: { _id: 0, value: '$_id', count: { $size: '$ids' } } },
        { $sort: { value: 1 } },
      ]);
      const { facets } = await engine.search('rye', {
        facets: [{ attribute: 'at', by }],
        timeZone,
      });
      expect(facets.at, `${by} in ${timeZone}`).toEqual(await expected.toArray());
    }
  }
});

test('dates of any year have a period', async () => {
  const dates = ['0050-06-01', '-000300-06-01', '+020000-06-01', 8.64e15, -8.64e15];
  const engine = await withValues(dates.map((date) => new Date(date)));
  const { facets } = await engine.search('rye', { facets: [{ attribute: 'at', by: 'year' }] });
  expect(facets.at.map(({ value }) => value.toJSON().split('T')[0]).slice(1, 4)).toEqual([
    '-000300-01-01',
    '0050-01-01',
    '+020000-01-01',
  ]);
  expect(facets.at).toHaveLength(dates.length);
});

test('no period is left out, and too many are refused', async () => {
  const dates = [1, 2, 3].map((day) => new Date(Date.UTC(2024, 0, day)));
  const options = { facets: [{ attribute: 'at', by: 'day' }] };
  const engine = await withValues(dates, { limits: { facetValues: 1 } });
  expect((await engine.search('rye', options)).facets.at).toHaveLength(3);
  const small = await withValues(dates, { limits: { facetPeriods: 2 } });
  await expect(small.search('rye', options)).rejects.toThrow('limits.facetPeriods');
});

test('a tree counts what is below each branch, and opens along what is ticked', async () => {
  const engine = await withValues([
    'Food > Cafe > Vegan',
    ['Food > Cafe', 'Food > Bar'],
    'Food',
    'Foodstuff > Rye',
    7,
  ]);
  const facets = [{ attribute: 'at', separator: ' > ' }];
  const ticking = async (...at) => {
    const answer = await engine.search('rye', { facets, refine: { at } });
    return [answer.total, ...answer.facets.at.map(({ value, count }) => `${value} ${count}`)];
  };
  const top = ['Food 3', 'Foodstuff 1'];
  expect(await ticking()).toEqual([5, ...top]);
  expect(await ticking('Food')).toEqual([3, top[0], 'Food > Cafe 2', 'Food > Bar 1', top[1]]);
  expect(await ticking('Food > Cafe')).toEqual([
    2,
    top[0],
    'Food > Cafe 2',
    'Food > Bar 1',
    'Food > Cafe > Vegan 1',
    top[1],
  ]);
  expect(await ticking('Toys')).toEqual([0, ...top, 'Toys 0']);
  expect(await found(engine, 'rye', { refine: { at: ['Food'] } })).toEqual([2]);
});

test.each([
  [[{ attribute: 'at', by: 'week' }], 'facets[0].by'],
  [[{ by: 'day' }], 'facets[0].attribute'],
  [[{ attribute: 'at', separator: '' }], 'facets[0].separator'],
  [[{ attribute: 'at', by: 'day', separator: '/' }], 'facets[0]'],
  [['at', { attribute: 'at', by: 'day' }], 'two ways'],
])('the facets %j are refused', async (facets, cause) => {
  await expect((await open()).search('rye', { facets })).rejects.toThrow(cause);
});
