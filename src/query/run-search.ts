import type { Correction } from '../types';
import { collect, type Summaries } from './collect/collect';
import type { SearchContext } from './context/search-context';
import type { Footprint } from './impact';
import type { Request } from './parse/request';
import { IndexLookup } from './plan/index-lookup';
import { type PlanSettings, planSearch } from './plan/plan';
import { resultsOf, type StoredResult } from './results/result';

/** An answer in the form that JSON keeps. */
export interface StoredAnswer {
  results: StoredResult[];
  /** What the collectors other than `top` have made. */
  summaries: Summaries;
  corrections: Correction[];
  /** How many postings the search read. */
  scanned: number;
  /** When the search ran, in milliseconds since 1970. */
  queried: number;
}

export interface Searched {
  answer: StoredAnswer;
  footprint: Footprint | undefined;
}

/** Plans the query, collects its matches, and describes the best. */
export async function runSearch(
  request: Request,
  settings: PlanSettings,
  context: SearchContext,
): Promise<Searched> {
  const queried = Date.now();
  const { query, corrections, footprint } = await planSearch(
    request,
    settings,
    new IndexLookup(context),
  );
  const { top, summaries } = await collect(query, request, context);
  const results = await resultsOf(top, query, request);
  return {
    answer: {
      summaries,
      results,
      corrections,
      scanned: context.workspace.postingsRead,
      queried,
    },
    footprint,
  };
}
