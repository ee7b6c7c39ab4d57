import type { Value } from '../../model/values/values';
import { PRICES } from '../budget/prices';
import type { SegmentContext } from '../context/segment-context';
import type { Workspace } from '../context/workspace';
import { listed } from '../match/matches';
import type { Grouping, Request } from '../request/request';
import type { Collector } from './collector';
import { contendersOf, newTop, type Top } from './contenders';
import { Groups, NO_GROUP } from './groups';
import { type Ranked, Ranking } from './ranking';
import type { Refined } from './refined';
import { TopHeap } from './top-heap';

export interface RankedGroup {
  value: Value;
  total: number;
  top: Ranked[];
}

interface Tally {
  total: number;
  /** Under `distinct`: the values that have been counted. */
  counted?: Set<number>;
  top: Top;
}

/** For the option `group`: the first records of each value, and the values in the order of their first. */
export class GroupedRecordsCollector implements Collector<RankedGroup[]> {
  private readonly request: Request;
  private readonly size: number;
  private readonly workspace: Workspace;
  private readonly distinct: Groups | undefined;
  private readonly groups: Groups;
  private readonly ranking: Ranking;
  private readonly tallies = new Map<number, Tally>();

  constructor(request: Request, { by, limit }: Grouping, workspace: Workspace, distinct?: Groups) {
    this.request = request;
    this.size = limit;
    this.workspace = workspace;
    this.distinct = distinct;
    this.groups = new Groups(by, workspace.budget);
    this.ranking = new Ranking(request);
  }

  async collect(segment: SegmentContext, { matches }: Refined): Promise<void> {
    const { ranking } = this;
    const { offer, duplicatesOf } = await contendersOf(matches, segment, ranking, this.distinct);
    const groupOf = await this.groups.in(segment, listed(matches));
    const losesByScore = (i: number, { last }: Top): boolean =>
      last !== undefined &&
      !ranking.orders[0] &&
      (Math.fround(matches.scores[i]) - last.score) * ranking.scoreDirection > 0;
    await this.workspace.inSteps(matches.length, PRICES.sum, (from, to) => {
      for (let i = from; i < to; i++) {
        const tally = this.tallyOf(groupOf(matches.records[i]));
        this.count(tally, duplicatesOf(matches.records[i]));
        if (!losesByScore(i, tally.top)) offer(i, tally.top);
      }
    });
  }

  async result(): Promise<RankedGroup[]> {
    const { offset, limit } = this.request;
    const { compare } = this.ranking;
    const first = new TopHeap<RankedGroup>(offset + limit, (a, b) => compare(a.top[0], b.top[0]));
    const tallies = [...this.tallies];
    await this.workspace.inSteps(tallies.length, PRICES.value, (from, to) => {
      for (const [group, { total, top }] of tallies.slice(from, to))
        first.offer({ value: this.groups.valueIn(group), total, top: top.takeLast(top.length) });
    });
    return first.takeLast(first.length - offset);
  }

  private tallyOf(group: number): Tally {
    const known = this.tallies.get(group);
    if (known) return known;
    this.workspace.budget.spend(PRICES.group);
    const tally = { total: 0, top: newTop(this.size, this.ranking, this.distinct) };
    this.tallies.set(group, tally);
    return tally;
  }

  private count(tally: Tally, duplicates: number): void {
    if (duplicates !== NO_GROUP) {
      tally.counted ??= new Set();
      if (tally.counted.has(duplicates)) return;
      this.workspace.budget.spend(PRICES.member);
      tally.counted.add(duplicates);
    }
    tally.total++;
  }
}
