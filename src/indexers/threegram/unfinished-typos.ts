import type { Expansion, ProbeOf } from '../../types/indexer';
import { editsFor, LONGEST_TYPO, sortedLetters } from '../edit-distance';

/** The weights of the guesses, as shares of the boost. All are below those of typos in finished words. */
const LIKELY = 0.35;
const UNLIKELY = 0.2;
const FAR = 0.1;

const SHORTEST_FOR_TWO_EARLY_EDITS = 5;
/** An early edit must lead to a word of at least this length. */
const SHORTEST_EARLY_TARGET = 5;

/** People seldom get the first letter wrong, and if the last may be anything, far more words fit. */
function isLikely(typed: string, beginning: string): boolean {
  if (typed[0] === beginning[0] && typed.at(-1) === beginning.at(-1)) return true;
  return sortedLetters(typed) === sortedLetters(beginning);
}

/** The guesses that a word has a typo and is unfinished too. `isAlone` says that it is the whole phrase. */
export function* unfinishedTypos(typed: string, isAlone: boolean): Iterable<Expansion> {
  const guess = (
    when: Expansion['when'],
    weight: number,
    probe: Omit<ProbeOf<'misspelt'>, 'misspelt'>,
  ): Expansion => ({
    kind: 'typo',
    when,
    weight,
    probe: { misspelt: typed, unfinished: true, ...probe },
  });

  if (typed.length > LONGEST_TYPO || !/^\p{L}+$/u.test(typed)) return;
  const edits = editsFor(typed.length);
  if (edits > 0) {
    const accept = (_: string, beginning: string): boolean => isLikely(typed, beginning);
    yield guess('unknown', LIKELY, { edits: 1, accept });
    yield guess('unknown', UNLIKELY, { edits: 1 });
  }
  // A word that is too short for an edit, or for a second one, gets it early if nothing else is found.
  // It must lead to a longer word, which would be forgiven that edit when it is typed in full.
  if (edits === 0 && isAlone && typed.length > 1) {
    const accept = (word: string, beginning: string): boolean => {
      if (word.length < SHORTEST_EARLY_TARGET) return false;
      // If one of only two letters could be anything, too many words would fit.
      return typed.length > 2 || [...typed].every((letter) => beginning.includes(letter));
    };
    yield guess('unfound', UNLIKELY, { edits: 1, accept });
  }
  if (edits > 1 || (isAlone && typed.length >= SHORTEST_FOR_TWO_EARLY_EDITS)) {
    yield guess('unfound', FAR, { edits: 2, kept: 1, accept: (word) => editsFor(word.length) > 1 });
  }
}
