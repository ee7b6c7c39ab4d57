import { expect, test } from 'vitest';
import { ClauseQuery } from '../../../src/query/match/clause-query';
import { PLAIN, wordQuery } from '../../support/clauses.mjs';
import { openSearch, setOf } from '../../support/contexts.mjs';

const near = (value) => expect.closeTo(value, 5);
const idf = (all, matching) => Math.log(1 + (all - matching + 0.5) / (matching + 0.5));
const saturated = (tf) => (2.2 * tf) / (tf + 1.2);

test.each([1, 3])(
  'a word scores by BM25 over the live records of %i segments',
  async (segments) => {
    const search = await openSearch(['rye', 'rye rye oat', 'oat oat', 'rye rye rye rye'], {
      segments,
      deleted: [3],
    });
    expect(await search.scores(await wordQuery(search, 'rye'))).toEqual({
      0: near(idf(3, 2) * saturated(1 / 0.625)),
      1: near(idf(3, 2) * saturated(2 / 1.375)),
    });
  },
);

test('fields add up by weight before they saturate, and one that is left out counts for nothing', async () => {
  const records = [{ title: 'rye', body: 'rye', note: 'rye' }, { note: 'rye' }];
  const search = await openSearch(records, { weights: { title: 3 }, paths: ['title', 'body'] });
  expect(await search.scores(await wordQuery(search, 'rye'))).toEqual({
    0: near(idf(2, 1) * saturated(4)),
  });
});

test('a boost multiplies the score, and a floor is earned by any match', async () => {
  const search = await openSearch(['rye', 'oat']);
  const query = await wordQuery(search, 'rye', { boost: 3, floorOf: () => 0.5 });
  expect(await search.scores(query)).toEqual({ 0: near(3 * idf(2, 1) * (1.1 + 0.5)) });
});

test.each([
  [0, 2],
  [1, 1],
])(
  'a term counts for its best alternative, and those from weight %i make the idf',
  async (idfFrom, matching) => {
    const { clause, context, scores } = await openSearch(['bread', 'breads', 'oat']);
    const bread = clause('bread', [{ stem: 'bread' }, 0.5, 'inflection'], [{ word: 'bread' }]);
    const query = await ClauseQuery.create(bread, { ...PLAIN, idfFrom }, context);
    expect(await scores(query)).toEqual({
      0: near(idf(3, matching)),
      1: near(idf(3, matching) / 2),
    });
  },
);

test('an explanation has the score of the match, and a finding for each form in each document', async () => {
  const { clause, context, scores } = await openSearch([
    'bread',
    { title: 'breads', body: 'breads bread' },
  ]);
  const query = await ClauseQuery.create(
    clause('bread', [{ word: 'bread' }], [{ stem: 'bread' }, 0.5, 'inflection']),
    PLAIN,
    context,
  );
  const score = near((await scores(query))[1]);
  const explanations = await query.explain(context.segments[0], setOf([1]));
  expect(explanations).toMatchObject([
    { record: 1, reason: { query: 'bread', kind: 'typed', score } },
  ]);
  expect(
    explanations[0].findings
      .map(({ place, alternative, isBest }) => [place, alternative.kind, isBest])
      .sort(),
  ).toEqual([
    [0, 'inflection', true],
    [1, 'inflection', false],
    [1, 'typed', true],
  ]);
});
