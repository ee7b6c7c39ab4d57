import { expect, test, vi } from 'vitest';
import {
  hasLiterals,
  hasNoneOf,
  hasOneOf,
  passesFilter,
} from '../../../src/query/match/conditions';
import { NarrowedQuery } from '../../../src/query/match/narrowed-query';
import { wordQuery } from '../../support/clauses.mjs';
import { openSearch } from '../../support/contexts.mjs';

const RECORDS = [
  { body: 'rye oat', attributes: { n: 0 } },
  { body: 'rye rye', title: 'oat', attributes: { n: 1 } },
  { body: 'rye Crème brûlée', attributes: { n: 2 } },
  { body: 'rye', attributes: { n: 3 } },
  { body: 'oat' },
];
const hasWords =
  (...words) =>
  ({ clause }) =>
    hasOneOf(words.map((word) => clause(word, [{ word }])));
const lacks =
  (probe) =>
  ({ query }) =>
    hasNoneOf([query({ word: 'absent' }), query(probe)]);
const literal =
  (text, negated = false) =>
  () =>
    hasLiterals([{ texts: [text], negated }]);
const BODY = { paths: ['body'] };

test.each([
  ['no filter rules nothing out', {}, [() => passesFilter], [0, 1, 2, 3]],
  [
    'a filter and excludes both apply',
    { filter: { n: { $gt: 0 } }, excludes: [2] },
    [() => passesFilter],
    [1, 3],
  ],
  ['one of several clauses is enough', {}, [hasWords('oat', 'creme')], [0, 1, 2]],
  ['a required clause must be in a searched field', BODY, [hasWords('oat')], [0]],
  ['a negation looks at every field', BODY, [lacks({ word: 'oat' })], [2, 3]],
  [
    'a negated phrase spares its words apart',
    {},
    [lacks({ sequence: [[{ word: 'rye' }], [{ word: 'oat' }]] })],
    [1, 2, 3],
  ],
  ['a literal may cut words, and ignores case and accents', {}, [literal('EME bru')], [2]],
  ['a literal must be in a searched field', BODY, [literal('oa')], [0]],
  ['a negated literal looks at every field', BODY, [literal('oa', true)], [2, 3]],
  ['every condition must hold', {}, [hasWords('oat', 'creme'), lacks({ word: 'oat' })], [2]],
])('%s, and scores stay', async (_, options, makers, kept) => {
  const search = await openSearch(RECORDS, { segments: 2, ...options });
  const all = await search.scores(await wordQuery(search, 'rye'));
  const narrowed = new NarrowedQuery(
    await wordQuery(search, 'rye'),
    makers.map((make) => make(search)),
  );
  expect(await search.scores(narrowed)).toEqual(
    Object.fromEntries(kept.map((base) => [base, all[base]])),
  );
});

test('no condition is asked once nothing is left', async () => {
  const search = await openSearch(RECORDS);
  const costly = vi.fn();
  const narrowed = new NarrowedQuery(await wordQuery(search, 'rye'), [
    hasWords('absent')(search),
    costly,
  ]);
  expect(await search.scores(narrowed)).toEqual({});
  expect(costly).not.toHaveBeenCalled();
});
