import type { SearchContext } from '../context/search-context';
import type { Workspace } from '../context/workspace';
import type { Query } from '../match/query';
import type { Request } from '../request/request';
import type { Collector } from './collector';
import { CountCollector } from './count';
import { GroupCountCollector } from './distinct/group-count';
import { GroupFacetsCollector } from './distinct/group-facets';
import { GroupedRecordsCollector, type RankedGroup } from './grouped-records';
import { Groups } from './groups';
import { FacetsCollector } from './facets';
import { RangesCollector } from './ranges';
import type { Ranked } from './ranking';
import { refine } from './refined';
import { TopRecordsCollector } from './top-records';

/** What a collector may be made from. */
interface Given {
  request: Request;
  workspace: Workspace;
  /** Set if the request has `distinct`. */
  distinct: Groups | undefined;
}

/** What an answer says of all its matches, and the collector for each. A new one is added here. */
const SUMMARIES = {
  total: ({ distinct }: Given) =>
    distinct ? new GroupCountCollector(distinct) : new CountCollector(),
  facets: ({ request, workspace, distinct }: Given) =>
    distinct
      ? new GroupFacetsCollector(request, workspace, distinct)
      : new FacetsCollector(request, workspace),
  ranges: ({ request }: Given) => new RangesCollector(request.ranges),
} satisfies Record<string, (given: Given) => Collector<unknown>>;

type ResultOf<Made> = Made extends Collector<infer Result> ? Result : never;

export type Summaries = {
  [Name in keyof typeof SUMMARIES]: ResultOf<ReturnType<(typeof SUMMARIES)[Name]>>;
};

const NAMES = Object.keys(SUMMARIES) as (keyof Summaries)[];

export interface Collected {
  top: Ranked[];
  /** For the option `group`. `top` then has their records in a row. */
  groups?: RankedGroup[];
  summaries: Summaries;
}

/** Runs the query on each segment, and shows its matches to every collector. */
export async function collect(
  query: Query,
  request: Request,
  context: SearchContext,
): Promise<Collected> {
  const { workspace } = context;
  const distinct = request.distinct ? new Groups(request.distinct, workspace.budget) : undefined;
  const given = { request, workspace, distinct };
  const top = request.group
    ? new GroupedRecordsCollector(request, request.group, workspace, distinct)
    : new TopRecordsCollector(request, distinct);
  const others = NAMES.map((name): Collector<unknown> => SUMMARIES[name](given));
  const collectors = request.limit > 0 ? [top, ...others] : others;
  for (const segment of context.segments) {
    await workspace.withScratch(async (scratch) => {
      const matches = await query.matches(segment, scratch);
      if (matches.length === 0) return;
      const refined = await refine(matches, request.refine, segment, scratch);
      for (const collector of collectors) await collector.collect(segment, refined);
    });
  }
  const summaries: Record<string, unknown> = {};
  for (const [i, name] of NAMES.entries()) summaries[name] = await others[i].result();
  if (top instanceof TopRecordsCollector)
    return { top: top.result(), summaries: summaries as Summaries };
  const groups = await top.result();
  return { top: groups.flatMap((group) => group.top), groups, summaries: summaries as Summaries };
}
