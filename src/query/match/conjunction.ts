import type { Postings } from '../../index/components/terms/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import type { SpanQuery } from '../spans/span-query';
import { unionPostings } from '../spans/union';
import type { Clause } from './clause';

/** The visible records that have every one of some clauses. */
export class Conjunction {
  readonly clauses: Clause[];

  constructor(clauses: Clause[]) {
    this.clauses = clauses;
  }

  /** As for `Clause.frequencies`, segments must be asked one after another. */
  records(segment: SegmentContext): Promise<RecordSet> {
    return segment.memo(this, () => this.intersect(segment));
  }

  async count(segments: SegmentContext[]): Promise<number> {
    let count = 0;
    for (const segment of segments) count += (await this.records(segment)).size;
    return count;
  }

  /** Gives a function that reads a query's postings in these records, once for each segment. */
  reader(query: SpanQuery): (segment: SegmentContext) => Promise<Postings[]> {
    const read = async (segment: SegmentContext): Promise<Postings[]> =>
      (await unionPostings([query], segment, await this.records(segment)))[0];
    return (segment) => segment.memo(read, () => read(segment));
  }

  private async intersect(segment: SegmentContext): Promise<RecordSet> {
    const [first, ...others] = this.clauses;
    if (others.length === 0) return first ? first.records(segment) : segment.visible;
    const common = segment.newSet();
    common.addAll(await first.records(segment));
    for (const clause of others) {
      common.keepOnly(await clause.records(segment));
      if (segment.workspace.pacer.due()) await segment.workspace.pacer.rest();
    }
    return common;
  }
}
