// Why what is near to a phrase may be of no use. `docs/ranking.md` has the rules.

import type { MatchKind } from '../../../types';
import type { SearchContext } from '../../context/search-context';
import type { ClauseQuery } from '../../match/clause-query';
import type { Conjunction } from '../../match/conjunction';
import type { Request } from '../../parse/request';
import type { Chances } from './classifier';
import { writingOf } from './names';
import { isUnpronounceable } from './unpronounceable';

export interface Doubts {
  /** What best shows that it is no nonsense: the index has a word, it reads like a sentence, or its vector is ordinary. */
  evidence: 'index' | 'sentence' | 'vector' | 'none';
  /** From 0 to 1, how far its vector is distrusted, as that of random letters or of half a name is. */
  noise: number;
  /** Whether the texts have it only with capitals, so that it may be a name. */
  hasCapitals: boolean;
  /** The chance that it is near to every name, by being a name or nonsense. */
  chanceNearNames: number;
}

export const NO_DOUBTS: Doubts = {
  evidence: 'index',
  noise: 0,
  hasCapitals: false,
  chanceNearNames: 0,
};

/** Whether meaning should leave the words' order alone unless it adds a record. */
export function isSuspect({ hasCapitals, chanceNearNames }: Doubts): boolean {
  return hasCapitals || chanceNearNames > 0;
}

/** A phrase's words, as the index has them. */
export interface FoundWords {
  words: ClauseQuery[];
  /** The records that have them all. */
  together: Conjunction;
  smallWordCount: number;
}

/** In words, stop words aside. */
const LONGEST_NAME = 4;
/** One stop word may be a part of a name, or an initial. */
const SMALL_WORDS_OF_A_QUESTION = 2;
const GUESSES: MatchKind[] = ['completion', 'typo'];

export const isGuessed = ({ best }: ClauseQuery): boolean => !!best && GUESSES.includes(best.kind);

export const isQuestion = ({ smallWordCount }: FoundWords): boolean =>
  smallWordCount >= SMALL_WORDS_OF_A_QUESTION;

function evidenceOf(
  { words, smallWordCount }: FoundWords,
  isOrdinary: boolean,
): Doubts['evidence'] {
  if (words.some((word) => word.best && !isGuessed(word))) return 'index';
  if (smallWordCount > 0 && words.length > 2) return 'sentence';
  return isOrdinary ? 'vector' : 'none';
}

/** It is `'name'` if the phrase is taken for one. A search with the option `semantic` wants meaning for a name too. */
export async function doubtsOf(
  { phrase, semantic }: Request,
  found: FoundWords,
  chances: Chances,
  context: SearchContext,
): Promise<Doubts | 'name'> {
  const { words, together } = found;
  const { isOrdinary } = chances;
  const mindsNames = !semantic && words.length <= LONGEST_NAME;
  const writing =
    mindsNames && !isQuestion(found) ? await writingOf(words, together, context) : undefined;
  const hasCapitals = writing === 'name' || writing === 'title';
  // `puppy` is one edit from "Poppy", and `singh` from "sigh", so the texts prove nothing about a guess.
  const isGuess = words.some(isGuessed);
  if (writing === 'name' && !isGuess) return 'name';
  if (hasCapitals && !isOrdinary && /^\s*\p{Lu}/u.test(phrase)) return 'name';

  const evidence = evidenceOf(found, isOrdinary);
  const isCommonWord = writing === 'word' && !isGuess;
  const name = mindsNames && !isCommonWord ? chances.name : 0;
  if (evidence === 'index') return { evidence, hasCapitals, noise: 0, chanceNearNames: name };
  const isGibberish = words.some(({ clause }) => isUnpronounceable(clause.label));
  const chanceNearNames = isGibberish ? 1 : Math.max(name, chances.nonsense);
  const isGuessedName = hasCapitals && isGuess && !isOrdinary;
  return { evidence, hasCapitals, noise: isGuessedName ? 1 : chanceNearNames, chanceNearNames };
}
