import { expect, test } from 'vitest';
import { openSearch } from '../../support/contexts.mjs';

test.each(['texts', 'stretches'])(
  'a token of an indexer that reads %s is found as often as it occurs',
  async (reads) => {
    const tokenize = (text) =>
      Array.from(text.matchAll(/\d+/g), (match) => ({ token: match[0], pos: match.index }));
    const records = ['a12 b12', { title: 'none', body: 'x12', note: '12' }, '123', '12', 'y12'];
    const { spans, query, context } = await openSearch(records, {
      indexers: [{ name: 'digits', reads, tokenize }],
      deleted: [3],
    });
    expect(await spans({ token: '12' }, 'digits')).toEqual([
      [0, 0],
      [0, 0],
      [1, 1],
      [1, 2],
      [4, 0],
    ]);
    expect(await spans({ token: '1' }, 'digits')).toEqual([]);
    const mayFind = (token) => query({ token }, 'digits').mayFind(context.segments[0]);
    expect(['12', '1'].map(mayFind)).toEqual([true, false]);
  },
);
