import { PRICES } from '../../budget/prices';
import type { SegmentContext } from '../../context/segment-context';
import { listed } from '../../match/matches';
import type { Collector } from '../collector';
import type { Refined } from '../refined';
import { type Groups, NO_GROUP } from '../groups';

/** Counts the matches, and those of one group only once. */
export class GroupCountCollector implements Collector<number> {
  private readonly groups: Groups;
  private readonly met = new Set<number>();
  private ungrouped = 0;

  constructor(groups: Groups) {
    this.groups = groups;
  }

  async collect(segment: SegmentContext, { matches }: Refined): Promise<void> {
    const groupOf = await this.groups.in(segment, listed(matches));
    await segment.workspace.inSteps(matches.length, PRICES.sum, (from, to) => {
      for (let i = from; i < to; i++) {
        const group = groupOf(matches.records[i]);
        if (group === NO_GROUP) this.ungrouped++;
        else this.met.add(group);
      }
    });
  }

  result(): number {
    return this.met.size + this.ungrouped;
  }
}
