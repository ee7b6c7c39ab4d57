import { expect, test } from 'vitest';
import { openSearch, range } from '../../../support/contexts.mjs';
import { random } from '../../../support/random.mjs';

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
  [{ split: 'agreenteapot', words: 3 }, []],
  [{ split: 'agreenteapot', words: 3, orMore: true }, [[0, 0, 0, 4]]],
  [{ split: 'agrenteap', words: 3, orMore: true, unfinished: true, edits: 1 }, [[0, 0, 0, 4]]],
  [{ split: 'teagreen', words: 3, orMore: true }, []],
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
  [{ split: 'theatre', words: 2 }, [[3, 0, 0, 2]]],
])('%j finds %j', async (probe, expected) => {
  const { spans } = await openSearch(TEXTS, { segments: 2 });
  expect(await spans(probe)).toEqual(expected);
});

test('a long cut is found whole, and not where its parts stand apart', async () => {
  const { bases } = await openSearch([
    'one two three four five six seven',
    'one two three four, but three four five six seven',
  ]);
  expect(await bases({ split: 'onetwothreefourfivesixseven', words: 3, orMore: true })).toEqual([
    0,
  ]);
});

test('a text that has every cut of a word does not make it try them all', async () => {
  const { some, pick } = random(1);
  const text = some(3000, 3000, () => pick(['x', 'xx', 'xxx'])).join(' ');
  const { bases } = await openSearch([text]);
  expect(await bases({ split: `${'x'.repeat(59)}y`, words: 3, orMore: true })).toEqual([]);
});

test('hidden records with other cuts change nothing', async () => {
  const everyRun = range(30).map((n) => 'x'.repeat(n + 1));
  const texts = [`${'x '.repeat(40)}end`, ...range(200).map(() => everyRun.join(' '))];
  const { bases } = await openSearch(texts, { deleted: range(201).slice(1) });
  expect(await bases({ split: `${'x'.repeat(40)}end`, words: 3, orMore: true })).toEqual([0]);
});
