import type { Ranked } from '../ranking';
import { TopHeap } from '../top-heap';
import { NO_GROUP } from '../groups';

/** Dropping the losers costs a sort, so at least this many of them gather first. */
const LEAST_SURPLUS = 256;

/** Like {@link TopHeap}, but it keeps only the first record of each group. */
export class TopGroups {
  /** No record after this one can be among the first. It is the last that was kept when others were dropped. */
  last: Ranked | undefined;
  private readonly size: number;
  private readonly compare: (a: Ranked, b: Ranked) => number;
  /** By group. A record without one is its own key. */
  private best = new Map<number | Ranked, Ranked>();

  constructor(size: number, compare: (a: Ranked, b: Ranked) => number) {
    this.size = size;
    this.compare = compare;
  }

  get length(): number {
    return Math.min(this.size, this.best.size);
  }

  offer(ranked: Ranked, group: number): void {
    if (this.last && this.compare(ranked, this.last) > 0) return;
    const key = group === NO_GROUP ? ranked : group;
    const rival = this.best.get(key);
    if (!rival || this.compare(ranked, rival) < 0) this.best.set(key, ranked);
    if (this.best.size < this.size + Math.max(this.size, LEAST_SURPLUS)) return;
    // Enough losers have gathered, so only the first `size` groups are kept.
    const { last } = this.heap();
    this.last = last;
    this.best = new Map([...this.best].filter(([, each]) => last && this.compare(each, last) <= 0));
  }

  takeLast(count: number): Ranked[] {
    return this.heap().takeLast(count);
  }

  private heap(): TopHeap<Ranked> {
    const heap = new TopHeap(this.size, this.compare);
    for (const ranked of this.best.values()) heap.offer(ranked);
    return heap;
  }
}
