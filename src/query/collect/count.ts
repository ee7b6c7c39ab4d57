import type { SegmentContext } from '../context/segment-context';
import type { Collector } from './collector';
import type { Refined } from './refined';

/** Counts the matches, for the answer's `total`. */
export class CountCollector implements Collector<number> {
  private count = 0;

  collect(_: SegmentContext, { matches }: Refined): void {
    this.count += matches.length;
  }

  result(): number {
    return this.count;
  }
}
