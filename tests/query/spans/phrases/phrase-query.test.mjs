import { expect, test } from 'vitest';
import { openSearch, range } from '../../../support/contexts.mjs';
import { random, seeds } from '../../../support/random.mjs';

const phrase = (...words) => ({ sequence: words.map((word) => [{ word }]) });

test('a phrase never runs from one document or record into the next', async () => {
  const { spans } = await openSearch([
    { title: 'rye', body: 'bread rye' },
    'bread rye',
    'oat rye bread',
  ]);
  expect(await spans(phrase('rye', 'bread'))).toEqual([[2, 0, 1, 3]]);
});

test('a camelCase word takes the positions of its pieces', async () => {
  const { spans } = await openSearch(['new userName field']);
  expect(await spans(phrase('new', 'username', 'field'))).toEqual([[0, 0, 0, 4]]);
  expect(await spans(phrase('name', 'field'))).toEqual([[0, 0, 2, 4]]);
});

test('a step may be a phrase itself, and no steps find nothing', async () => {
  const { spans } = await openSearch(['dark rye bread', 'dark rye loaf', 'dark loaf']);
  const sequence = [[{ word: 'dark' }], [phrase('rye', 'bread'), { word: 'loaf' }]];
  expect(await spans({ sequence })).toEqual([
    [0, 0, 0, 3],
    [2, 0, 0, 2],
  ]);
  expect(await spans(phrase())).toEqual([]);
});

test('a phrase that needs more positions than the limit is refused', async () => {
  const { spans } = await openSearch(['rye oat '.repeat(50)], { limits: { searchPositions: 20 } });
  await expect(spans(phrase('rye', 'oat'))).rejects.toThrow('searchPositions');
});

test.each(seeds(2))(
  'phrases with choices, repeats and gaps are where a scan finds them (seed %i)',
  async (seed) => {
    const { some, pick, below } = random(seed);
    const word = () => pick(['rye', 'rye', 'rye', 'oat', 'oat', 'spelt', 'malt']);
    const records = range(200).map(() => [some(0, 4, word), some(1, 10, word)]);
    const deleted = some(20, 20, () => below(200));
    const { spans } = await openSearch(
      records.map(([title, body]) => ({ title: title.join(' '), body: body.join(' ') })),
      { segments: 2, deleted },
    );
    for (let i = 0; i < 50; i++) {
      const steps = some(1, 4, () => some(1, 2, word));
      const gap = pick([0, 0, 1, 2]);
      const length = (steps.length - 1) * (gap + 1) + 1;
      const startsIn = (words) =>
        range(words.length).filter((at) =>
          steps.every((step, n) => step.includes(words[at + n * (gap + 1)])),
        );
      const expected = records
        .flatMap((documents, base) =>
          documents.flatMap((words, place) =>
            startsIn(words).map((at) => [base, place, at, at + length]),
          ),
        )
        .filter(([base]) => !deleted.includes(base));
      const sequence = steps.map((step) => step.map((word) => ({ word })));
      expect(await spans({ sequence, gap })).toEqual(expected);
    }
  },
);
