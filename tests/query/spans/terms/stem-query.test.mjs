import { expect, test } from 'vitest';
import { openSearch } from '../../../support/contexts.mjs';

test('a stem finds its inflections in one language, or in any', async () => {
  const { bases } = await openSearch(
    ['hand', 'handed', { text: 'Hände', language: 'german' }, 'handle'],
    { segments: 2 },
  );
  expect(await bases({ stem: 'hand' })).toEqual([0, 1, 2]);
  expect(await bases({ stem: 'hand', language: 'english' })).toEqual([0, 1]);
  expect(await bases({ stem: 'hand', language: 'german' })).toEqual([2]);
  expect(await bases({ stem: 'handed' })).toEqual([]);
});

test('a stop word with the same stem can be left out', async () => {
  const { bases } = await openSearch(['own', 'owned']);
  expect([await bases({ stem: 'own' }), await bases({ stem: 'own', stopWords: false })]).toEqual([
    [0, 1],
    [1],
  ]);
});
