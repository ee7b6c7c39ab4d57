import type { SearchContext } from '../context/search-context';
import type { Workspace } from '../context/workspace';
import type { Query } from '../match/query';
import type { Request } from '../request/request';
import type { Collector } from './collector';
import { CountCollector } from './count';
import { GroupCountCollector } from './distinct/group-count';
import { GroupFacetsCollector } from './distinct/group-facets';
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
  groups: Groups | undefined;
}

/** What an answer says of all its matches, and the collector for each. A new one is added here. */
const SUMMARIES = {
  total: ({ groups }: Given) => (groups ? new GroupCountCollector(groups) : new CountCollector()),
  facets: ({ request, workspace, groups }: Given) =>
    groups
      ? new GroupFacetsCollector(request, workspace, groups)
      : new FacetsCollector(request, workspace),
  ranges: ({ request }: Given) => new RangesCollector(request.ranges),
} satisfies Record<string, (given: Given) => Collector<unknown>>;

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
  const groups = request.distinct
    ? new Groups(request.distinct, context.workspace.budget)
    : undefined;
  const given = { request, workspace: context.workspace, groups };
  const top = new TopRecordsCollector(request, groups);
  const others = NAMES.map((name): Collector<unknown> => SUMMARIES[name](given));
  const collectors = request.limit > 0 ? [top, ...others] : others;
  for (const segment of context.segments) {
    await context.workspace.withScratch(async (scratch) => {
      const matches = await query.matches(segment, scratch);
      if (matches.length === 0) return;
      const refined = await refine(matches, request.refine, segment, scratch);
      for (const collector of collectors) await collector.collect(segment, refined);
    });
  }
  const summaries: Record<string, unknown> = {};
  for (const [i, name] of NAMES.entries()) summaries[name] = await others[i].result();
  return { top: top.result(), summaries: summaries as Summaries };
}
