import type { SearchContext } from '../context/search-context';
import type { Query } from '../match/query';
import type { Request } from '../parse/request';
import type { Collector } from './collector';
import { CountCollector } from './count';
import { FacetsCollector } from './facets';
import { TopRecordsCollector } from './top-records';

/** Each part of an answer, and its collector. A new one is added here. */
const COLLECTORS = {
  top: (request: Request) => new TopRecordsCollector(request),
  total: () => new CountCollector(),
  facets: ({ facets }: Request, { workspace }: SearchContext) =>
    new FacetsCollector(facets, workspace),
} satisfies Record<string, (request: Request, context: SearchContext) => Collector<unknown>>;

export type Collected = {
  [Name in keyof typeof COLLECTORS]: Awaited<
    ReturnType<ReturnType<(typeof COLLECTORS)[Name]>['result']>
  >;
};

/** Runs the query on each segment, and shows its matches to every collector. */
export async function collect(
  query: Query,
  request: Request,
  context: SearchContext,
): Promise<Collected> {
  const collectors = Object.entries(COLLECTORS).map(
    ([name, make]): [string, Collector<unknown>] => [name, make(request, context)],
  );
  for (const segment of context.segments) {
    const matches = await query.matches(segment);
    if (matches.length === 0) continue;
    for (const [, collector] of collectors) await collector.collect(segment, matches);
  }
  const collected: Record<string, unknown> = {};
  for (const [name, collector] of collectors) collected[name] = await collector.result();
  return collected as Collected;
}
