import type { SearchContext } from '../context/search-context';
import type { Query } from '../match/query';
import type { Request } from '../parse/request';
import type { Collector } from './collector';
import { CountCollector } from './count';
import { FacetsCollector } from './facets';
import { RangesCollector } from './ranges';
import type { Ranked } from './ranking';
import { refine } from './refined';
import { TopRecordsCollector } from './top-records';

/** What an answer says of all its matches, and the collector for each. A new one is added here. */
const SUMMARIES = {
  total: () => new CountCollector(),
  facets: (request: Request, { workspace }: SearchContext) =>
    new FacetsCollector(request, workspace),
  ranges: ({ ranges }: Request) => new RangesCollector(ranges),
} satisfies Record<string, (request: Request, context: SearchContext) => Collector<unknown>>;

type ResultOf<Made> = Made extends Collector<infer Result> ? Result : never;

export type Summaries = {
  [Name in keyof typeof SUMMARIES]: ResultOf<ReturnType<(typeof SUMMARIES)[Name]>>;
};

const NAMES = Object.keys(SUMMARIES) as (keyof Summaries)[];

/** Runs the query on each segment, and shows its matches to every collector. */
export async function collect(
  query: Query,
  request: Request,
  context: SearchContext,
): Promise<{ top: Ranked[]; summaries: Summaries }> {
  const top = new TopRecordsCollector(request);
  const others = NAMES.map((name): Collector<unknown> => SUMMARIES[name](request, context));
  for (const segment of context.segments) {
    const matches = await query.matches(segment);
    if (matches.length === 0) continue;
    const refined = await refine(matches, request.refine, segment);
    for (const collector of [top, ...others]) await collector.collect(segment, refined);
  }
  const summaries: Record<string, unknown> = {};
  for (const [i, name] of NAMES.entries()) summaries[name] = await others[i].result();
  return { top: top.result(), summaries: summaries as Summaries };
}
