import type { Expansion, ProbeOf } from '../types/indexer';
import { editsFor, LONGEST_TYPO, sortedLetters } from './edit-distance';

/** As shares of the boost. All are below the runners-up among the finished words. */
const LIKELY = 0.35;
const UNLIKELY = 0.2;
const FAR = 0.1;

const SHORTEST_FOR_TWO_EARLY_EDITS = 5;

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
  // A word gets its edits early only if the list would be empty otherwise, and only on the way to a
  // longer word, which they would find when it is typed in full.
  if (edits === 0 && isAlone && typed.length > 1) {
    const accept = (word: string, beginning: string): boolean =>
      word.length > 4 && (typed.length > 2 || [...typed].every((each) => beginning.includes(each)));
    yield guess('unfound', UNLIKELY, { edits: 1, accept });
  }
  if (edits > 1 || (isAlone && typed.length >= SHORTEST_FOR_TWO_EARLY_EDITS)) {
    yield guess('unfound', FAR, { edits: 2, kept: 1, accept: (word) => editsFor(word.length) > 1 });
  }
}
