import type { Postings } from '../../index/components/terms/postings';
import { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import type { SpanQuery } from '../spans/span-query';
import { unionPostings } from '../spans/union';
import { type Clause, recordsWithAny } from './clause';

/** The visible records that have every one of some clauses. */
export class Conjunction {
  private readonly clauses: Clause[];
  /** Its records are those of this one that have the clauses. */
  private readonly base: Conjunction | undefined;

  constructor(clauses: Clause[], base?: Conjunction) {
    this.clauses = clauses;
    this.base = base;
  }

  and(clause: Clause): Conjunction {
    return new Conjunction([clause], this);
  }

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
      unionPostings([query], segment, await this.records(segment), segment.workspace.arena);
    return (segment) => segment.memo(read, () => read(segment));
  }

  private async intersect(segment: SegmentContext): Promise<RecordSet> {
    const { workspace } = segment;
    const start = (await this.base?.records(segment)) ?? segment.visible;
    const last = this.clauses.at(-1);
    if (!last || start.size === 0) return start;
    return workspace.withScratch(async (scratch) => {
      let common = start;
      for (const clause of this.clauses) {
        common = await recordsWithAny(
          [clause],
          segment,
          common,
          clause === last ? workspace.arena : scratch,
        );
        if (common.size === 0) return RecordSet.EMPTY;
      }
      return common;
    });
  }
}
