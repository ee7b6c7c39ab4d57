import { splitPath } from '../../model/attributes';
import { compareValues } from '../../model/values/order';
import { itemsAt } from '../../model/values/paths';
import { ValueMap } from '../../model/values/value-map';
import type { Value } from '../../model/values/values';
import type { Budget } from '../budget/budget';
import { PRICES } from '../budget/prices';
import type { SearchColumn } from '../context/search-column';
import type { SegmentContext } from '../context/segment-context';
import type { Workspace } from '../context/workspace';
import type { Matches } from '../match/matches';
import type { Request } from '../request/request';
import type { Collector } from './collector';
import type { Refined } from './refined';
import { TopHeap } from './top-heap';

export interface FacetCount {
  value: Value;
  count: number;
}

export type StoredFacets = [name: string, counts: FacetCount[]][];

type Listed = Pick<Matches, 'length' | 'records'>;

const commonestFirst = (a: FacetCount, b: FacetCount): number =>
  b.count - a.count || compareValues(a.value, b.value);

const uncounted = (value: Value): FacetCount => ({ value, count: 0 });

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

/** The counts of one attribute's values. */
export class Facet {
  readonly name: string;
  private readonly steps: string[];
  private readonly counts = new ValueMap<FacetCount>();
  private readonly ticked: Set<FacetCount>;
  private readonly budget: Budget;

  constructor(name: string, ticked: Value[], budget: Budget) {
    this.budget = budget;
    this.name = name;
    this.steps = splitPath(name).steps;
    this.ticked = new Set(ticked.map((value) => this.counts.ensure(value, uncounted)));
  }

  /** The counts that a record adds to, given its value in the attribute's column. Each is there once. */
  countsOf(value: Value | undefined): FacetCount[] {
    const known = this.counts.size;
    const counts = itemsAt(value, this.steps).map((item) => this.counts.ensure(item, uncounted));
    this.budget.spend(PRICES.distinctValue, this.counts.size - known);
    return counts.length > 1 ? [...new Set(counts)] : counts;
  }

  /** The commonest values, and all that are ticked. */
  async commonest(workspace: Workspace): Promise<FacetCount[]> {
    const top = new TopHeap(workspace.limits.facetValues, commonestFirst);
    const counts = this.counts.values();
    await workspace.inSteps(counts.length, PRICES.value, (from, to) => {
      for (let i = from; i < to; i++) top.offer(counts[i]);
    });
    return [...new Set([...top.takeLast(), ...[...this.ticked].sort(commonestFirst)])];
  }
}

/** Counts the commonest values of attributes among the matches. A record counts once for each. */
export class FacetsCollector implements Collector<StoredFacets> {
  protected readonly workspace: Workspace;
  private readonly facets: Facet[];

  constructor({ facets, refine }: Pick<Request, 'facets' | 'refine'>, workspace: Workspace) {
    const tickedOf = (name: string): Value[] =>
      refine.find(({ path }) => path === name)?.ticked ?? [];
    this.facets = facets.map((name) => new Facet(name, tickedOf(name), workspace.budget));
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
    for (const facet of this.facets)
      result.push([facet.name, await facet.commonest(this.workspace)]);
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
