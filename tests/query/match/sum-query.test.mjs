import { expect, test } from 'vitest';
import { SumQuery } from '../../../src/query/match/sum-query';
import { wordQuery } from '../../support/clauses.mjs';
import { openSearch, setOf } from '../../support/contexts.mjs';

const RECORDS = ['rye oat', 'rye malt', 'oat malt', 'malt malt'];

async function sumOf(search, words) {
  const queries = [];
  for (const word of words) queries.push(await wordQuery(search, word));
  return new SumQuery(queries);
}

test.each([1, 2, 4])(
  'a record scores the sum of what it matches, in %i segments',
  async (segments) => {
    const search = await openSearch(RECORDS, { segments });
    const [one, two] = [1, 2].map((words) => expect.closeTo(words * Math.LN2, 5));
    expect(await search.scores(await sumOf(search, ['rye', 'spelt', 'oat']))).toEqual({
      0: two,
      1: one,
      2: one,
    });
    expect(await search.scores(await sumOf(search, []))).toEqual({});
  },
);

test('a sum is explained by each part that the record matches', async () => {
  const search = await openSearch(RECORDS);
  const sum = await sumOf(search, ['rye', 'oat']);
  const parts = await sum.explain(search.context.segments[0], setOf([0, 2]));
  expect(parts.map(({ record, reason }) => `${record} ${reason.query}`).sort()).toEqual([
    '0 oat',
    '0 rye',
    '2 oat',
  ]);
});
