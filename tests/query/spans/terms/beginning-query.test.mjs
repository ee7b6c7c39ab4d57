import { expect, test } from 'vitest';
import { openSearch } from '../../../support/contexts.mjs';

test('a prefix finds the words that begin so, itself included', async () => {
  const { bases } = await openSearch(
    ['bread', 'Breadth', 'break', 'shortbread', 'brea', 'breads'],
    { segments: 2, deleted: [5] },
  );
  expect(await bases({ prefix: 'bread' })).toEqual([0, 1]);
  expect(await bases({ prefix: 'breadz' })).toEqual([]);
});

test('a prefix finds no name beside its words, and no unspaced letter', async () => {
  const { spans } = await openSearch(['qx-wide', '東京']);
  expect(await spans({ prefix: 'qx' })).toEqual([[0, 0, 0, 1]]);
  expect(await spans({ prefix: '東' })).toEqual([]);
});

test('it may find something only if a word begins so', async () => {
  const { query, context } = await openSearch(['rye', 'oat']);
  const mayFind = (prefix) => query({ prefix }).mayFind(context.segments[0]);
  expect(['sp', 'ry'].map(mayFind)).toEqual([false, true]);
});
