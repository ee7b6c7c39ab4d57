import type { State } from '../index/commit/state';
import type { Value } from '../model/values/values';
import type { Correction, OptionalPart, SemanticOutcome, UsedOperator } from '../types';
import { collect, type Summaries } from './collect/collect';
import type { SearchContext } from './context/search-context';
import { PinnedQuery } from './curation/pinned-query';
import type { Footprint } from './impact';
import { BoostedQuery } from './match/boosted-query';
import type { Request } from './request/request';
import type { Plan } from './search';
import { resultsOf, type StoredResult } from './results/result';

/** An answer in the form that JSON keeps. */
export interface StoredAnswer {
  results: StoredResult[];
  /** Each has the next `size` of the results. */
  groups?: { value: Value; total: number; size: number }[];
  /** What the collectors other than `top` have made. */
  summaries: Summaries;
  corrections: Correction[];
  operators: UsedOperator[];
  /** How many postings the search read. */
  scanned: number;
  skipped: OptionalPart[];
  /** When the search ran, in milliseconds since 1970. */
  queried: number;
  semantic?: SemanticOutcome;
}

export interface Searched {
  answer: StoredAnswer;
  footprint: Footprint | undefined;
}

/** Collects a plan's matches, and describes the best. */
export async function runSearch(
  request: Request,
  plan: Plan,
  context: SearchContext,
  state: State,
): Promise<Searched> {
  const queried = Date.now();
  const { corrections, operators = [], footprint, semantic } = plan;
  const { boost } = request;
  const { budget } = context.workspace;
  const boosted =
    boost.length > 0 ? new BoostedQuery(plan.query, boost, context.workspace) : plan.query;
  const pinned = request.pins?.length ? new PinnedQuery(boosted, request) : undefined;
  const query = pinned ?? boosted;
  const { top, groups, summaries } = await collect(query, request, context);
  const shown = top.map((ranked) => pinned?.unmask(ranked) ?? ranked);
  const results = await resultsOf(shown, query, request, state);
  return {
    answer: {
      summaries,
      results,
      groups: groups?.map(({ value, total, top }) => ({ value, total, size: top.length })),
      corrections,
      operators,
      scanned: budget.used('searchPostings'),
      skipped: [...budget.skipped],
      queried,
      semantic,
    },
    // A pinned record needs none of the words.
    footprint: pinned && footprint?.kind === 'words' ? undefined : footprint,
  };
}
