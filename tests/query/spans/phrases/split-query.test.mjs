import { expect, test } from 'vitest';
import { openSearch } from '../../../support/contexts.mjs';

const TEXTS = ['a green tea pot', 'tea green', 'greent ea', 'the atre'];

test.each([
  [
    { split: 'greentea', words: 2 },
    [
      [0, 0, 1, 3],
      [2, 0, 0, 2],
    ],
  ],
  [{ split: 'greenteapot', words: 3 }, [[0, 0, 1, 4]]],
  [{ split: 'greenteapot', words: 2 }, []],
  [{ split: 'teap', words: 2 }, []],
  [{ split: 'teap', words: 2, unfinished: true }, [[0, 0, 2, 4]]],
  [{ split: 'teagrene', words: 2, edits: 1 }, [[1, 0, 0, 2]]],
  [
    { split: 'greemtea', words: 2, edits: 1 },
    [
      [0, 0, 1, 3],
      [2, 0, 0, 2],
    ],
  ],
  [{ split: 'theatre', words: 2 }, []],
  [{ split: 'theatr', words: 2, unfinished: true }, []],
])('%j finds %j', async (probe, expected) => {
  const { spans } = await openSearch(TEXTS, { segments: 2 });
  expect(await spans(probe)).toEqual(expected);
});
