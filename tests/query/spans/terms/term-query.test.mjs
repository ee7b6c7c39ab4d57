import { expect, test } from 'vitest';
import { openSearch } from '../../../support/contexts.mjs';

test('a token is found in every spelling, language and document, but not in deleted records', async () => {
  const records = [
    'Café or cafe',
    { title: 'rye', body: 'CAFE', language: 'german' },
    'cafes',
    'cafe',
  ];
  const { spans } = await openSearch(records, { segments: 2, deleted: [3] });
  expect(await spans({ word: 'cafe' })).toEqual([
    [0, 0, 0, 1],
    [0, 0, 2, 3],
    [1, 1, 0, 1],
  ]);
});

test('pieces of camelCase and stop words can be left out', async () => {
  const { bases } = await openSearch(['userName die', { text: 'user die', language: 'german' }]);
  expect([await bases({ word: 'user' }), await bases({ word: 'user', pieces: false })]).toEqual([
    [0, 1],
    [1],
  ]);
  expect([await bases({ word: 'die' }), await bases({ word: 'die', stopWords: false })]).toEqual([
    [0, 1],
    [0],
  ]);
});

test('it may find something only if the segment has the word', async () => {
  const { query, context } = await openSearch(['rye', 'oat']);
  const mayFind = (word) => query({ word }).mayFind(context.segments[0]);
  expect(['rye', 'spelt'].map(mayFind)).toEqual([true, false]);
});
