// Why what is near to a phrase may be of no use. `docs/ranking.md` has the rules.

import type { MatchKind } from '../../../types';
import type { SearchContext } from '../../context/search-context';
import type { ClauseQuery } from '../../match/clause-query';
import type { Conjunction } from '../../match/conjunction';
import type { Request } from '../../parse/request';
import { writingOf } from './names';
import { isUnpronounceable } from './unpronounceable';

export interface Doubts {
  /** How much the phrase looks like nonsense, from 0 to 1. */
  doubt: number;
  /** The vector of random letters or of half a name is `noise`. What texts have only as a `title` may be a name. */
  suspicion?: 'noise' | 'title';
}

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

/** It is `'name'` if the phrase surely is one. A search with the option `semantic` wants meaning for a name too. */
export async function doubtsOf(
  { phrase, semantic }: Request,
  found: FoundWords,
  context: SearchContext,
): Promise<Doubts | 'name'> {
  const { words, together, smallWordCount } = found;
  const doubt = doubtOf(found);
  const mayBeName = !semantic && smallWordCount < SMALL_WORDS_OF_A_QUESTION;
  const writing = mayBeName ? await writingOf(words, together, context) : 'word';
  if (writing === 'word') {
    const isNoise = doubt > 0 && words.some(({ clause }) => isUnpronounceable(clause.label));
    return { doubt, suspicion: isNoise ? 'noise' : undefined };
  }
  if (/^\s*\p{Lu}/u.test(phrase)) return 'name';
  // `puppy` is one edit from "Poppy", so a guess is never sure to be a name.
  if (words.some(isGuessed)) return { doubt, suspicion: 'noise' };
  return writing === 'name' ? 'name' : { doubt, suspicion: 'title' };
}
