import sumBy from 'lodash/sumBy';
import type { MatchKind } from '../../types';
import type { ClauseQuery } from '../match/clause-query';
import type { Conjunction } from '../match/conjunction';
import type { Condition } from '../match/narrowed-query';
import type { Query } from '../match/query';
import type { Request } from '../parse/request';
import type { IndexLookup } from '../plan/index-lookup';
import type { WordEvidence } from './fusion';
import { isUnpronounceable } from './unpronounceable';

/** The words' side of a search by meaning. */
export interface Words extends WordEvidence {
  query: Query;
  /** The records that have all the words. */
  together?: Conjunction;
  /** If the words may be a name: how each is found at best. See `names.ts`. */
  mayBeName?: Map<string, MatchKind>;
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
  smallWordCount: number;
}

/** One stop word may be a part of a name, or an initial. */
const SMALL_WORDS_OF_A_QUESTION = 2;
const MOST_WORDS_OF_A_NAME = 4;
const GUESSES: MatchKind[] = ['completion', 'typo'];

const isGuessed = ({ best }: ClauseQuery): boolean => !!best && GUESSES.includes(best.kind);

/** A long text has the few words of a question by chance, so having them all says little there. */
async function kindOf(
  { words, together, smallWordCount }: PlannedWords,
  lookup: IndexLookup,
): Promise<WordEvidence['kind']> {
  if (!(await lookup.anyRecordHas(together))) return 'question';
  if (words.some(isGuessed)) return 'mistyped';
  return smallWordCount >= SMALL_WORDS_OF_A_QUESTION ? 'question' : 'keywords';
}

/**
 * A word that a record has clears a phrase. Stop words among several others make it likelier, and a
 * word that nobody could say makes it far less so.
 */
function doubtOf({ words, smallWordCount }: PlannedWords): number {
  if (words.some((word) => word.best && !isGuessed(word))) return 0;
  if (words.some(({ clause }) => isUnpronounceable(clause.label))) return 2;
  return smallWordCount > 0 && words.length > 1 ? 0.5 : 1;
}

export async function wordsSide(
  { match, semantic }: Request,
  planned: PlannedWords,
  conditions: Condition[],
  lookup: IndexLookup,
): Promise<Words> {
  const { query, together, words, extras } = planned;
  const kind = await kindOf(planned, lookup);
  const isShort = words.length > 0 && words.length <= MOST_WORDS_OF_A_NAME;
  const mayBeName = !semantic && kind !== 'question' && isShort;
  return {
    query,
    mayBeName: mayBeName
      ? new Map(words.map(({ clause, best }) => [clause.label, best!.kind]))
      : undefined,
    together: words.length > 0 ? together : undefined,
    conditions,
    // A record without any of the words has as many as any other only if none has one.
    mayAdd: (hasMatches) => match === 'any' || (match === 'most' && !hasMatches),
    ceiling: sumBy([...words, ...extras], 'ceiling'),
    doubt: doubtOf(planned),
    kind,
  };
}
