// Why what is near to a phrase may be of no use. `docs/ranking.md` has the rules.

import type { MatchKind } from '../../../types';
import type { SearchContext } from '../../context/search-context';
import type { ClauseQuery } from '../../match/clause-query';
import type { Conjunction } from '../../match/conjunction';
import type { Request } from '../../parse/request';
import type { Sought } from '../meaning';
import { writingOf } from './names';
import { isUnpronounceable } from './unpronounceable';

export interface Doubts {
  /** From 0 to 1, by how little of the phrase the index has. */
  doubt: number;
  /** The chance that its vector says nothing, like that of random letters or of half a name. */
  noise: number;
  /** Whether the texts have it only with capitals, so that it may be a name. */
  isTitle: boolean;
  /** Whether it is near to every name, so that meaning should add no record for having one. */
  avoidsNames: boolean;
}

export const NO_DOUBTS: Doubts = { doubt: 0, noise: 0, isTitle: false, avoidsNames: false };

/** A classifier's lower chances are ignored. */
export const LEAST_CHANCE = 0.5;

/** A phrase's words, as the index has them. */
export interface FoundWords {
  words: ClauseQuery[];
  /** The records that have them all. */
  together: Conjunction;
  smallWordCount: number;
}

/** One stop word may be a part of a name, or an initial. */
export const SMALL_WORDS_OF_A_QUESTION = 2;
const GUESSES: MatchKind[] = ['completion', 'typo'];

export const isGuessed = ({ best }: ClauseQuery): boolean => !!best && GUESSES.includes(best.kind);

/** A word that a record has clears a phrase, and stop words among three others make it likelier. */
function doubtOf({ words, smallWordCount }: FoundWords): number {
  if (words.some((word) => word.best && !isGuessed(word))) return 0;
  return smallWordCount > 0 && words.length > 2 ? 0.5 : 1;
}

function chanceOfNonsense({ words }: FoundWords, { vector, classifiers }: Sought): number {
  if (words.some(({ clause }) => isUnpronounceable(clause.label))) return 1;
  const chance = classifiers?.nonsense.ofPhrase(vector) ?? 0;
  return chance < LEAST_CHANCE ? 0 : chance;
}

function seemsAName({ vector, classifiers }: Sought): boolean {
  return !!classifiers && classifiers.name.ofPhrase(vector) >= LEAST_CHANCE;
}

/** It is `'name'` if the phrase surely is one. A search with the option `semantic` wants meaning for a name too. */
export async function doubtsOf(
  { phrase, semantic }: Request,
  found: FoundWords,
  sought: Sought,
  context: SearchContext,
): Promise<Doubts | 'name'> {
  const { words, together, smallWordCount } = found;
  const mayBeName = !semantic && smallWordCount < SMALL_WORDS_OF_A_QUESTION;
  const writing = mayBeName ? await writingOf(words, together, context) : 'word';
  const hasCapitals = writing === 'name' || writing === 'title';
  // `puppy` is one edit from "Poppy", so a guess is never sure to be a name.
  const isGuessedName = hasCapitals && words.some(isGuessed);
  if (hasCapitals && /^\s*\p{Lu}/u.test(phrase)) return 'name';
  if (writing === 'name' && !isGuessedName) return 'name';

  const doubt = doubtOf(found);
  const nonsense = doubt > 0 ? chanceOfNonsense(found, sought) : 0;
  return {
    doubt,
    noise: isGuessedName ? 1 : nonsense,
    isTitle: hasCapitals,
    avoidsNames: nonsense > 0 || (writing !== 'word' && seemsAName(sought)),
  };
}
