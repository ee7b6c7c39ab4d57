import { expect, test } from 'vitest';
import { meantIn, PLAIN_EDITS } from '../../../../src/analysis/edits';
import { SLIPS } from '../../../../src/query/ranking/tuning';
import { openSearch, range } from '../../../support/contexts.mjs';
import { editCost } from '../../../support/oracles/edits.mjs';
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
      editCost(misspelt.slice(kept), text.slice(kept), PLAIN_EDITS) <= edits;
    const beginsNear = (word) => range(word.length).some((end) => isNear(word.slice(0, end + 1)));
    expect(await bases({ misspelt, edits, kept }), misspelt).toEqual(
      range(300).filter((n) => isNear(words[n])),
    );
    expect(await bases({ misspelt, edits, kept, unfinished: true }), misspelt).toEqual(
      range(300).filter((n) => beginsNear(words[n])),
    );
  }
});

test.each(seeds(2))('slips cost what the table of edits says (seed %i)', async (seed) => {
  const { some, pick } = random(seed);
  const draw = () => some(2, 6, () => pick([...'aebc1'])).join('');
  const words = range(300).map(draw);
  const { bases } = await openSearch(words, { segments: 2, language: 'none' });
  for (let i = 0; i < 40; i++) {
    const slips = {
      typed: `${pick([...'abc'])}${draw()}`,
      costs: SLIPS,
      budget: pick([7, 15, 24]),
    };
    const costs = words.map((word) => editCost(slips.typed, word, SLIPS));
    const within = costs.map((cost) => (cost <= slips.budget ? cost : undefined));
    expect(words.map((word) => meantIn(word, slips)?.cost)).toEqual(within);
    expect(await bases({ slips })).toEqual(
      expect.arrayContaining(range(300).filter((n) => within[n])),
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
