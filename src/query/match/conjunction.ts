import sumBy from 'lodash/sumBy';
import type { Postings } from '../../index/components/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';
import type { SpanQuery } from '../spans/span-query';
import { unionPostings } from '../spans/union';
import type { Clause } from './clause';
import { AT_ONCE } from './query';

/** Testing a posting is much cheaper than scoring it, so the clock is looked at less often. */
const TESTED_AT_ONCE = AT_ONCE * 8;

/** The records `within` that have one of the postings in a field that is searched. */
export async function recordsWith(
  lists: Postings[],
  segment: SegmentContext,
  within: RecordSet,
): Promise<RecordSet> {
  const { norms, workspace } = segment;
  const having = segment.newSet();
  for (const { length, records, shapes } of lists) {
    await workspace.pacer.inSteps(length, TESTED_AT_ONCE, (from, to) => {
      for (let i = from; i < to; i++) {
        if (within.has(records[i]) && norms.of(shapes[i]) > 0) having.add(records[i]);
      }
    });
  }
  return having;
}

/** The visible records that have every one of some clauses. */
export class Conjunction {
  readonly clauses: Clause[];

  constructor(clauses: Clause[]) {
    this.clauses = clauses;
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
      (await unionPostings([query], segment, await this.records(segment)))[0];
    return (segment) => segment.memo(read, () => read(segment));
  }

  /** The rarest clause goes first, so that most searches end after two. */
  private async intersect(segment: SegmentContext): Promise<RecordSet> {
    const all: Postings[][] = [];
    for (const clause of this.clauses) all.push((await clause.postings(segment)).flat());
    all.sort((a, b) => sumBy(a, 'length') - sumBy(b, 'length'));
    let records = segment.visible;
    for (const lists of all) {
      records = await recordsWith(lists, segment, records);
      if (records.size === 0) break;
    }
    return records;
  }
}
