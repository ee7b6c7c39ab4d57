import sumBy from 'lodash/sumBy';
import type { MatchKind } from '../../types';
import type { ClauseQuery } from '../match/clause-query';
import type { Conjunction } from '../match/conjunction';
import type { Condition } from '../match/narrowed-query';
import type { Query } from '../match/query';
import type { Request } from '../parse/request';
import type { IndexLookup } from '../plan/index-lookup';
import type { WordEvidence } from './fusion';

/** The words' side of a search by meaning. */
export interface Words extends WordEvidence {
  query: Query;
  /** The records that have all the words. */
  together?: Conjunction;
  /** What a record that meaning adds must meet. */
  conditions: Condition[];
  /** Whether meaning may add records to the words' matches, given whether there are any. */
  mayAdd(hasMatches: boolean): boolean;
}

interface PlannedWords {
  query: Query;
  together: Conjunction;
  words: ClauseQuery[];
  extras: ClauseQuery[];
  hasSmallWord: boolean;
}

const GUESSES: MatchKind[] = ['completion', 'typo'];

const isGuessed = ({ best }: ClauseQuery): boolean => !!best && GUESSES.includes(best.kind);

async function answerOf(
  words: ClauseQuery[],
  together: Conjunction,
  lookup: IndexLookup,
): Promise<WordEvidence['answer']> {
  if (!(await lookup.anyRecordHas(together))) return 'partly';
  return words.some(isGuessed) ? 'mended' : 'whole';
}

export async function wordsSide(
  { match }: Request,
  { query, together, words, extras, hasSmallWord }: PlannedWords,
  conditions: Condition[],
  lookup: IndexLookup,
): Promise<Words> {
  return {
    query,
    together: words.length > 0 ? together : undefined,
    conditions,
    // A record without any of the words has as many as any other only if none has one.
    mayAdd: (hasMatches) => match === 'any' || (match === 'most' && !hasMatches),
    ceiling: sumBy([...words, ...extras], 'ceiling'),
    isLanguage: hasSmallWord || words.some((word) => word.best && !isGuessed(word)),
    answer: await answerOf(words, together, lookup),
  };
}
