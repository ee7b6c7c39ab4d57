import sumBy from 'lodash/sumBy';
import type { MatchKind } from '../../types';
import type { ClauseQuery } from '../match/clause-query';
import type { Conjunction } from '../match/conjunction';
import type { Condition } from '../match/narrowed-query';
import type { Query } from '../match/query';
import type { Request } from '../parse/request';
import type { IndexLookup } from '../plan/index-lookup';
import type { WordEvidence } from './fusion';
import { writingOf } from './doubts/names';
import { isUnpronounceable } from './doubts/unpronounceable';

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
  smallWordCount: number;
}

/** One stop word may be a part of a name, or an initial. */
const SMALL_WORDS_OF_A_QUESTION = 2;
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

/** A word that a record has clears a phrase, and stop words among three others make it likelier. */
function doubtOf({ words, smallWordCount }: PlannedWords): number {
  if (words.some((word) => word.best && !isGuessed(word))) return 0;
  return smallWordCount > 0 && words.length > 2 ? 0.5 : 1;
}

/** A search that has the option `semantic` wants meaning for a name too. */
async function suspicionOf(
  { phrase, semantic }: Request,
  planned: PlannedWords,
  lookup: IndexLookup,
): Promise<WordEvidence['suspicion'] | 'name'> {
  const { words, together, smallWordCount } = planned;
  const mayBeName = !semantic && smallWordCount < SMALL_WORDS_OF_A_QUESTION;
  const writing = mayBeName ? await writingOf(words, together, lookup.context) : 'word';
  if (writing === 'word') {
    const isNoise = words.some(({ clause }) => isUnpronounceable(clause.label));
    return isNoise && doubtOf(planned) > 0 ? 'noise' : undefined;
  }
  if (/^\s*\p{Lu}/u.test(phrase)) return 'name';
  // `puppy` is one edit from "Poppy", so a guess is never sure to be a name.
  return words.some(isGuessed) ? 'noise' : writing;
}

/** It is `undefined` for a name, which its words alone should find. */
export async function wordsSide(
  request: Request,
  planned: PlannedWords,
  conditions: Condition[],
  lookup: IndexLookup,
): Promise<Words | undefined> {
  const { match } = request;
  const { query, together, words, extras } = planned;
  const suspicion = await suspicionOf(request, planned, lookup);
  if (suspicion === 'name') return undefined;
  return {
    query,
    together: words.length > 0 ? together : undefined,
    conditions,
    // A record without any of the words has as many as any other only if none has one.
    mayAdd: (hasMatches) => match === 'any' || (match === 'most' && !hasMatches),
    ceiling: sumBy([...words, ...extras], 'ceiling'),
    doubt: doubtOf(planned),
    suspicion,
    kind: await kindOf(planned, lookup),
  };
}
