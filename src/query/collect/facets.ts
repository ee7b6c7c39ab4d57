import type { AttributeColumn } from '../../index/components/attribute-column';
import { splitPath } from '../../model/attributes';
import { compareValues } from '../../model/value-order';
import { itemsAt } from '../../model/value-path';
import { type Value, valueKey } from '../../model/values';
import type { SegmentContext } from '../context/segment-context';
import type { Workspace } from '../context/workspace';
import type { Matches } from '../match/query';
import type { Collector } from './collector';
import { TopHeap } from './top-heap';

export interface FacetCount {
  value: Value;
  count: number;
}

export type StoredFacets = [name: string, counts: FacetCount[]][];

const VALUES_AT_ONCE = 256;

const commonestFirst = (a: FacetCount, b: FacetCount): number =>
  b.count - a.count || compareValues(a.value, b.value);

/** Counts the commonest values of attributes among the matches. A record counts once for each. */
export class FacetsCollector implements Collector<StoredFacets> {
  /** By attribute, and then by the value's key. */
  private readonly facets: Map<string, Map<string, FacetCount>>;
  private readonly workspace: Workspace;

  constructor(names: string[], workspace: Workspace) {
    this.facets = new Map(names.map((name) => [name, new Map()]));
    this.workspace = workspace;
  }

  async collect(segment: SegmentContext, matches: Matches): Promise<void> {
    for (const [name, facet] of this.facets) {
      const column = await segment.reader.columnOf(name, this.workspace.pacer);
      if (column) await this.count(column, splitPath(name).steps, matches, facet);
    }
  }

  async result(): Promise<StoredFacets> {
    const { pacer, limits } = this.workspace;
    const result: StoredFacets = [];
    for (const [name, facet] of this.facets) {
      const top = new TopHeap(limits.facetValues, commonestFirst);
      const counts = [...facet.values()];
      await pacer.inSteps(counts.length, VALUES_AT_ONCE, (from, to) => {
        for (let i = from; i < to; i++) top.offer(counts[i]);
      });
      result.push([name, top.takeLast()]);
    }
    return result;
  }

  /** Counts codes first, so that each distinct value is looked at once. */
  private async count(
    { codes, values }: AttributeColumn,
    steps: string[],
    { length, records }: Matches,
    facet: Map<string, FacetCount>,
  ): Promise<void> {
    const counts = this.workspace.arena.ints(values.length).fill(0);
    const met: number[] = [];
    for (let i = 0; i < length; i++) {
      const code = codes[records[i]];
      if (counts[code] === 0) met.push(code);
      counts[code]++;
    }
    await this.workspace.pacer.inSteps(met.length, VALUES_AT_ONCE, (from, to) => {
      for (const code of met.slice(from, to)) {
        const items = itemsAt(values[code], steps);
        for (const [key, value] of new Map(items.map((item) => [valueKey(item), item]))) {
          facet.set(key, { value, count: (facet.get(key)?.count ?? 0) + counts[code] });
        }
      }
    });
  }
}
