import { type Meant, meantIn, type Misspelling } from '../../../analysis/edits';
import {
  COSTS,
  FINISHED_LENGTH,
  LONGEST,
  SHORTEST,
  SLIP_BUDGETS,
  SLIPS,
} from '../../ranking/tuning';
import { edge, type Guess, type Reader } from '../edges';
import type { Phrase } from '../phrase';
import { isUnspaced, type QueryToken } from '../tokens';

/** The first look reaches one edit of any kind. */
const NEAR = SLIPS.wrong + SLIPS.first;

function budgetFor(length: number): number {
  return SLIP_BUDGETS.find(({ letters }) => length >= letters)?.budget ?? 0;
}

/** What the slips in a word may cost. */
export function slipBudget(word: QueryToken): number {
  const { token } = word;
  if (isUnspaced(word) || word.signed || !/\p{L}/u.test(token)) return 0;
  return token.length > LONGEST.misspelt ? 0 : budgetFor(token.length);
}

/** How long a word that may go on is taken to be. The list must not go empty on the way to one whose slips are forgiven. */
export function finishedLength({ words, searchedCount }: Phrase, at: number): number {
  const { length } = words[at].token;
  return searchedCount === 1 ? Math.ceil(length * FINISHED_LENGTH) : length;
}

function guess(at: number, slips: Misspelling, shortest = 0): Guess {
  const onTop = slips.unfinished ? COSTS.unfinished : 0;
  return edge('typo', at, { slips }, SLIPS.swapped + onTop, {
    isPartial: slips.unfinished,
    meantIn(word): Meant | undefined {
      const meant = word.length >= shortest ? meantIn(word, slips) : undefined;
      return meant?.cost ? { text: meant.text, cost: meant.cost + onTop } : undefined;
    },
  });
}

/** A word may be misspelt, and the last one unfinished too. */
export const slips: Reader = {
  *guesses(phrase, at, when) {
    const { words } = phrase;
    const { token: typed, mayGoOn } = words[at];
    const most = slipBudget(words[at]);
    if (most === 0 || (when === 'rare' && typed.length < SHORTEST.doubted)) return;
    const within = (budget: number, unfinished: boolean): Misspelling => ({
      typed,
      costs: SLIPS,
      budget,
      unfinished,
    });
    const near = Math.min(most, NEAR);
    if (when !== 'unfound') {
      yield guess(at, within(near, false));
      if (mayGoOn && when !== 'rare') yield guess(at, within(near, true));
      return;
    }
    if (most > near) yield guess(at, within(most, false));
    const length = finishedLength(phrase, at);
    const far = budgetFor(length);
    if (mayGoOn && far > near) yield guess(at, within(far, true), far > most ? length : 0);
  },
};
