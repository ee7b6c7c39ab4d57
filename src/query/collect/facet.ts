import { splitPath } from '../../model/attributes';
import { assertLimit } from '../../model/limits';
import { compareValues } from '../../model/values/order';
import { itemsAt } from '../../model/values/paths';
import { ValueMap } from '../../model/values/value-map';
import { isDate, type Value } from '../../model/values/values';
import { PRICES } from '../budget/prices';
import type { Workspace } from '../context/workspace';
import type { FacetRequest } from '../request/facets';
import { Branches } from './branches';
import { periodStarts } from './periods';
import { TopHeap } from './top-heap';

export interface FacetCount {
  value: Value;
  count: number;
}

const commonestFirst = (a: FacetCount, b: FacetCount): number =>
  b.count - a.count || compareValues(a.value, b.value);

const uncounted = (value: Value): FacetCount => ({ value, count: 0 });

/** Gives the function that tells which of a facet's values some items count for. */
function countedAs(
  request: FacetRequest,
  ticked: Value[],
  timeZone: string,
  { budget, limits }: Workspace,
): (items: Value[]) => Value[] {
  switch (request.kind) {
    case 'values':
      return (items) => items;
    case 'periods': {
      const startOf = periodStarts(request.by, timeZone, budget);
      return (items) => items.filter(isDate).map(({ d }) => ({ d: startOf(d) }));
    }
    case 'tree': {
      const branches = new Branches(request.separator, ticked, limits);
      return (items) => items.flatMap((item) => branches.of(item));
    }
  }
}

/** The counts of one attribute's values. */
export class Facet {
  readonly name: string;
  private readonly steps: string[];
  private readonly isOfPeriods: boolean;
  private readonly countedAs: (items: Value[]) => Value[];
  private readonly counts = new ValueMap<FacetCount>();
  private readonly ticked: Value[];
  private readonly workspace: Workspace;

  constructor(request: FacetRequest, ticked: Value[], timeZone: string, workspace: Workspace) {
    this.name = request.name;
    this.steps = splitPath(request.name).steps;
    this.isOfPeriods = request.kind === 'periods';
    this.countedAs = countedAs(request, ticked, timeZone, workspace);
    this.ticked = ticked;
    this.workspace = workspace;
  }

  /** The counts that a record adds to, given its value in the attribute's column. Each is there once. */
  countsOf(value: Value | undefined): FacetCount[] {
    const known = this.counts.size;
    const values = this.countedAs(itemsAt(value, this.steps));
    const counts = values.map((each) => this.counts.ensure(each, uncounted));
    this.workspace.budget.spend(PRICES.distinctValue, this.counts.size - known);
    return counts.length > 1 ? [...new Set(counts)] : counts;
  }

  async result(): Promise<FacetCount[]> {
    return this.isOfPeriods ? this.inOrder() : this.commonest();
  }

  /** A chart with gaps would mislead, so none is left out. */
  private inOrder(): FacetCount[] {
    const what = `The number of periods in the facet of ${this.name}`;
    assertLimit(this.workspace.limits, 'facetPeriods', what, this.counts.size);
    return this.counts.values().sort((a, b) => compareValues(a.value, b.value));
  }

  /** The commonest values, and all that are ticked. */
  private async commonest(): Promise<FacetCount[]> {
    const { workspace } = this;
    const ticked = this.ticked.map((value) => this.counts.ensure(value, uncounted));
    const top = new TopHeap(workspace.limits.facetValues, commonestFirst);
    const counts = this.counts.values();
    await workspace.inSteps(counts.length, PRICES.value, (from, to) => {
      for (let i = from; i < to; i++) top.offer(counts[i]);
    });
    return [...new Set([...top.takeLast(), ...ticked.sort(commonestFirst)])];
  }
}
