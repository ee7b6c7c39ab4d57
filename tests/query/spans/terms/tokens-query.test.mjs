import { expect, test } from 'vitest';
import { openSearch, range } from '../../../support/contexts.mjs';
import { random, seeds } from '../../../support/random.mjs';

const runsOf = (word) => [...new Set(range(word.length - 2).map((at) => word.slice(at, at + 3)))];

test('a token of an indexer that reads words finds those words, with their positions', async () => {
  const { spans } = await openSearch(['rye dough', 'rough', 'oat']);
  expect(await spans({ token: 'oug' }, 'threegram')).toEqual([
    [0, 0, 1, 2],
    [1, 0, 0, 1],
  ]);
});

test.each(seeds(2))(
  'it finds the accepted words that have enough of the tokens (seed %i)',
  async (seed) => {
    const { some, pick, below } = random(seed);
    const draw = () => some(3, 7, () => pick([...'bcdk'])).join('');
    const words = range(300).map(draw);
    const { bases } = await openSearch(words, { segments: 2 });
    for (let i = 0; i < 100; i++) {
      const tokens = runsOf(draw());
      const atLeast = 1 + below(tokens.length);
      const hasEnough = (word) => tokens.filter((token) => word.includes(token)).length >= atLeast;
      // As the probe's contract demands, no word is accepted that has too few.
      const accept = (word) => hasEnough(word) && word.length !== 5;
      expect(await bases({ tokens, atLeast }, 'threegram')).toEqual(
        range(300).filter((n) => hasEnough(words[n])),
      );
      expect(await bases({ tokens, atLeast, accept }, 'threegram')).toEqual(
        range(300).filter((n) => accept(words[n])),
      );
    }
  },
);
