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
    const { arena, pacer } = segment.workspace;
    let common: RecordSet | undefined;
    for (const clause of this.clauses) {
      const own = await clause.records(segment);
      common = common?.intersect(own, arena) ?? own;
      if (pacer.due()) await pacer.rest();
    }
    return common ?? segment.visible;
  }
}
