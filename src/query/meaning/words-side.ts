import sumBy from 'lodash/sumBy';
import type { SearchContext } from '../context/search-context';
import type { ClauseQuery } from '../match/clause-query';
import type { Conjunction } from '../match/conjunction';
import type { Condition } from '../match/narrowed-query';
import type { Query } from '../match/query';
import type { Request } from '../request/request';
import { type Doubts, doubtsOf, type FoundWords, isGuessed, isQuestion } from './doubts/doubts';
import type { WordEvidence } from './fusion';
import type { Sought } from './meaning';

/** The words' side of a search by meaning. */
export interface Words extends WordEvidence {
  query: Query;
  /** The records that have all the words. */
  together?: Conjunction;
  /** What a record that meaning adds must meet. */
  conditions: Condition[];
  match: Request['match'];
}

export interface PlannedWords extends FoundWords {
  query: Query;
  extras: ClauseQuery[];
}

/** A long text has the few words of a question by chance, so having them all says little there. */
async function kindOf(
  found: FoundWords,
  { evidence }: Doubts,
  context: SearchContext,
): Promise<WordEvidence['kind']> {
  if ((await found.together.count(context.segments)) === 0) return 'question';
  const isCorrected = found.words.every(({ best }) => best?.kind === 'typo');
  if (isCorrected && evidence === 'dictionary') return 'overcorrected';
  if (found.words.some(isGuessed)) return 'mistyped';
  return isQuestion(found) ? 'question' : 'keywords';
}

/** It is `undefined` for a name, which its words alone should find. */
export async function wordsSide(
  request: Request,
  planned: PlannedWords,
  conditions: Condition[],
  { chances }: Sought,
  context: SearchContext,
): Promise<Words | undefined> {
  const { query, together, words, extras } = planned;
  const doubts = await doubtsOf(request, planned, chances, context);
  if (doubts === 'name') return undefined;
  return {
    ...doubts,
    query,
    together: words.length > 0 ? together : undefined,
    conditions,
    match: request.match,
    ceiling: sumBy([...words, ...extras], 'ceiling'),
    kind: await kindOf(planned, doubts, context),
  };
}
