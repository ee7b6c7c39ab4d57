import { PRICES } from '../../budget/prices';
import type { SearchColumn } from '../../context/search-column';
import type { SegmentContext } from '../../context/segment-context';
import type { Workspace } from '../../context/workspace';
import { listed, type Matches } from '../../match/matches';
import type { Request } from '../../request/request';
import type { Facet, FacetCount } from '../facet';
import { FacetsCollector, type StoredFacets } from '../facets';
import { type Groups, NO_GROUP } from '../groups';

/** Facets in which a group counts once for each value, so that a count is the total that ticking it gives. */
export class GroupFacetsCollector extends FacetsCollector {
  private readonly groups: Groups;
  /** The groups of the records that have each value, with repeats. */
  private readonly groupsWith = new Map<FacetCount, number[]>();

  constructor(request: Request, workspace: Workspace, groups: Groups) {
    super(request, workspace);
    this.groups = groups;
  }

  override async result(): Promise<StoredFacets> {
    const { slots, pacer } = this.workspace;
    for (const [each, groups] of this.groupsWith) {
      // The slots serve as a set here, whose size is the number of distinct groups.
      slots.reset(this.groups.size);
      for (const group of groups) slots.add(group);
      each.count += slots.size;
      if (pacer.dueAfter(groups.length)) await pacer.rest();
    }
    return super.result();
  }

  protected override async count(
    facet: Facet,
    column: SearchColumn,
    lists: Matches[],
    segment: SegmentContext,
  ): Promise<void> {
    const byCode = new Map<number, FacetCount[]>();
    for (const records of lists.map(listed)) {
      const groupOf = await this.groups.in(segment, records);
      await this.workspace.inSteps(records.length, PRICES.value, (from, to) => {
        for (const record of records.subarray(from, to)) {
          const code = column.codeOf(record);
          if (!byCode.has(code)) byCode.set(code, facet.countsOf(column.valueAt(code)));
          for (const each of byCode.get(code)!) this.add(each, groupOf(record));
        }
      });
    }
  }

  private add(each: FacetCount, group: number): void {
    this.workspace.budget.spend(PRICES.member);
    const groups = this.groupsWith.get(each);
    if (group === NO_GROUP) each.count++;
    else if (groups) groups.push(group);
    else this.groupsWith.set(each, [group]);
  }
}
