import { describe, expect, test } from 'vitest';
import { collect } from '../../../src/query/collect/collect';
import { wordQuery } from '../../support/clauses.mjs';
import { baseOf, openSearch, range } from '../../support/contexts.mjs';

/** What the collectors make of the matches of "rye", with the top records as their bases. */
async function collected(records, options) {
  const search = await openSearch(records, { segments: 2, ...options });
  const { top, summaries } = await collect(
    await wordQuery(search, 'rye'),
    search.request,
    search.context,
  );
  return { ...summaries, top: top.map(({ segment, record }) => baseOf(segment, record)) };
}

const withValues = (values) =>
  values.map((a) => ({ text: 'rye', attributes: a === undefined ? {} : { a } }));

/** The shorter a text, the higher its score. */
const RANKED = [3, 0, 4, 1, 2].map((others) => `rye${' oat'.repeat(others)}`);

test('the count has every live match, whatever the page', async () => {
  expect(await collected([...RANKED, 'oat'], { deleted: [1], limit: 0 })).toEqual({
    total: 4,
    top: [],
    facets: [],
    ranges: [],
  });
});

describe('the top records', () => {
  test.each([
    [{}, [1, 3, 4, 0, 2]],
    [{ limit: 2 }, [1, 3]],
    [{ offset: 1, limit: 2 }, [3, 4]],
    [{ offset: 4, limit: 3 }, [2]],
    [{ offset: 9 }, []],
    [{ sort: { score: 1 }, limit: 2 }, [2, 0]],
  ])('for %j are %j', async (options, expected) => {
    expect((await collected(RANKED, options)).top).toEqual(expected);
  });

  test('sort an array by its least or greatest item, and an empty one before a missing value', async () => {
    const records = withValues([[1, 9], 5, undefined, [], 'a']);
    expect((await collected(records, { sort: { a: 1 } })).top).toEqual([3, 2, 0, 1, 4]);
    expect((await collected(records, { sort: { a: -1 } })).top).toEqual([4, 0, 1, 2, 3]);
  });

  test('go by relevance where an attribute ties', async () => {
    const records = RANKED.map((text, base) => ({ text, attributes: { a: base % 2 } }));
    expect((await collected(records, { sort: { a: 1 } })).top).toEqual([4, 0, 2, 1, 3]);
  });

  test('tie in one order, however the records lie in segments and pages', async () => {
    const records = range(30).map(() => 'rye');
    const { top } = await collected(records, { segments: 1, limit: 30 });
    expect(new Set(top).size).toBe(30);
    expect((await collected(records, { segments: 4, offset: 7, limit: 9 })).top).toEqual(
      top.slice(7, 16),
    );
  });
});

describe('facets', () => {
  test('count a matching record once for each of its values, commonest first', async () => {
    const records = [
      ...withValues([['x', 'x', 1], 'x', '1', null, undefined, []]),
      { text: 'oat', attributes: { a: 1 } },
    ];
    const counts = [
      ['x', 2],
      [null, 1],
      [1, 1],
      ['1', 1],
    ].map(([value, count]) => ({ value, count }));
    expect((await collected(records, { facets: ['a', 'b'], limit: 1 })).facets).toEqual([
      ['a', counts],
      ['b', []],
    ]);
  });

  test('are cut to the limit after all segments are counted', async () => {
    const records = withValues(['a', 'b', 'a', 'b', 'c', 'c', 'd', 'c']);
    const { facets } = await collected(records, { facets: ['a'], limits: { facetValues: 1 } });
    expect(facets).toEqual([['a', [{ value: 'c', count: 3 }]]]);
  });
});
