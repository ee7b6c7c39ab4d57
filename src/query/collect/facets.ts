import type { Value } from '../../model/values/values';
import { PRICES } from '../budget/prices';
import type { SearchColumn } from '../context/search-column';
import type { SegmentContext } from '../context/segment-context';
import type { Workspace } from '../context/workspace';
import type { Matches } from '../match/matches';
import type { Request } from '../request/request';
import type { Collector } from './collector';
import { Facet, type FacetCount } from './facet';
import type { Refined } from './refined';

export type StoredFacets = [name: string, counts: FacetCount[]][];

type Listed = Pick<Matches, 'length' | 'records'>;

/** Counts the matches by the code of their value, and adds each code to `met` when it is first seen. */
function countCodes(
  column: SearchColumn,
  { length, records }: Listed,
  counts: Int32Array,
  met: number[],
): void {
  for (let i = 0; i < length; i++) {
    const code = column.codeOf(records[i]);
    if (counts[code] === 0) met.push(code);
    counts[code]++;
  }
}

/** Tells how many of the records have each value. Codes are counted first, so each value is looked at once. */
export function countByValue(
  column: SearchColumn,
  lists: Listed[],
  workspace: Workspace,
  visit: (value: Value | undefined, count: number) => void,
): Promise<void> {
  return workspace.withScratch(async ({ tables }) => {
    const counts = tables.ints(column.size).fill(0);
    const met: number[] = [];
    for (const list of lists) {
      workspace.budget.spend(PRICES.look, list.length);
      countCodes(column, list, counts, met);
    }
    await workspace.inSteps(met.length, PRICES.value, (from, to) => {
      for (const code of met.slice(from, to)) visit(column.valueAt(code), counts[code]);
    });
  });
}

/** Counts the values of attributes among the matches. A record counts once for each. */
export class FacetsCollector implements Collector<StoredFacets> {
  protected readonly workspace: Workspace;
  private readonly facets: Facet[];

  constructor({ facets, refine, timeZone = 'UTC' }: Request, workspace: Workspace) {
    const tickedOf = (name: string): Value[] =>
      refine.find(({ path }) => path === name)?.ticked ?? [];
    this.facets = facets.map(
      (facet) => new Facet(facet, tickedOf(facet.name), timeZone, workspace),
    );
    this.workspace = workspace;
  }

  async collect(
    segment: SegmentContext,
    { matches, unrefined, failingOnly }: Refined,
  ): Promise<void> {
    for (const facet of this.facets) {
      const column = await segment.columnOf(facet.name, unrefined);
      await this.count(facet, column, [matches, failingOnly(facet.name)], segment);
    }
  }

  async result(): Promise<StoredFacets> {
    const result: StoredFacets = [];
    for (const facet of this.facets) result.push([facet.name, await facet.result()]);
    return result;
  }

  protected count(
    facet: Facet,
    column: SearchColumn,
    lists: Matches[],
    { workspace }: SegmentContext,
  ): Promise<void> {
    return countByValue(column, lists, workspace, (value, count) => {
      for (const each of facet.countsOf(value)) each.count += count;
    });
  }
}
