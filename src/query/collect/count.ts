import type { SegmentContext } from '../context/segment-context';
import type { Matches } from '../match/query';
import type { Collector } from './collector';

export class CountCollector implements Collector<number> {
  private count = 0;

  collect(_: SegmentContext, { length }: Matches): void {
    this.count += length;
  }

  result(): number {
    return this.count;
  }
}
