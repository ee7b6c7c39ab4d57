import { expect, test } from 'vitest';
import { editDistance } from '../../../../src/indexers/edit-distance';
import { openSearch, range } from '../../../support/contexts.mjs';
import { random, seeds } from '../../../support/random.mjs';

test.each(seeds(2))('it finds what comparing every word finds (seed %i)', async (seed) => {
  const { some, pick } = random(seed);
  const draw = (least) => some(least, 7, () => pick([...'bcdk'])).join('');
  const words = range(300).map(() => draw(2));
  const { bases } = await openSearch(words, { segments: 2 });
  for (let i = 0; i < 60; i++) {
    const [misspelt, edits, kept] = [draw(3), pick([1, 2]), pick([0, 1])];
    const isNear = (text) =>
      text.startsWith(misspelt.slice(0, kept)) &&
      editDistance(misspelt.slice(kept), text.slice(kept), edits) <= edits;
    const beginsNear = (word) => range(word.length).some((end) => isNear(word.slice(0, end + 1)));
    expect(await bases({ misspelt, edits, kept }), misspelt).toEqual(
      range(300).filter((n) => isNear(words[n])),
    );
    expect(await bases({ misspelt, edits, kept, unfinished: true }), misspelt).toEqual(
      range(300).filter((n) => beginsNear(words[n])),
    );
  }
});

test('`accept` hears of the word and of the spelling that led to it', async () => {
  const { bases } = await openSearch(['straw', 'strawberry', 'stream']);
  const accept = (word, spelling) => spelling === 'stra' && word.length > 5;
  expect(await bases({ misspelt: 'stra', edits: 1, unfinished: true, accept })).toEqual([1]);
});

test('it edits any alphabet, but does not leave it', async () => {
  const { bases } = await openSearch(['молоко', 'м1локо']);
  expect(await bases({ misspelt: 'малок', edits: 1, unfinished: true })).toEqual([0]);
});
