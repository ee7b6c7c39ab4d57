import { type Postings, postingsIn, type SpanVisitor } from '../../index/components/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import { readEach } from '../../index/pages/missing-pages';
import type { SegmentContext } from '../context/segment-context';
import { PositionTable } from './position-table';

const SPANS_AT_ONCE = 65_536;
/** Beginning to read a posting's spans costs about as much as reading this many. */
const SPANS_PER_RUN = 8;

/** Up to {@link SPANS_AT_ONCE} spans of one posting. */
interface Run {
  list: Postings;
  posting: number;
  skip: number;
}

/**
 * Occurrences in one segment, with at most one at each position. Positions count through the whole
 * segment, so one number tells whether two occurrences are adjacent.
 */
export class SpanList {
  length = 0;
  private readonly segment: SegmentContext;
  /** Finds a span by its first position, until the list is extended. */
  private readonly starts: PositionTable;
  private readonly records: Int32Array;
  private readonly documents: Int32Array;
  /** As for a {@link SpanVisitor}. */
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  private readonly ends: Int32Array;

  private constructor(segment: SegmentContext, capacity: number) {
    const { arena } = segment.workspace;
    this.segment = segment;
    this.starts = new PositionTable(capacity, arena);
    this.records = arena.ints(capacity);
    this.documents = arena.ints(capacity);
    this.firsts = this.starts.positions;
    this.lasts = arena.ints(capacity);
    this.ends = arena.ints(capacity);
  }

  /** The occurrences of the postings in the records `within`. */
  static async read(
    segment: SegmentContext,
    lists: Postings[],
    within: RecordSet,
  ): Promise<SpanList> {
    const wanted = lists.map((list) => (list.visitSpans ? postingsIn(list, within) : []));
    let capacity = 0;
    for (const [n, { frequencies }] of lists.entries())
      for (const i of wanted[n]) capacity += frequencies[i];
    const spans = new SpanList(segment, capacity);
    let runs: Run[] = [];
    let size = 0;
    for (const [n, list] of lists.entries()) {
      for (const posting of wanted[n]) {
        for (let skip = 0; skip < list.frequencies[posting]; skip += SPANS_AT_ONCE) {
          runs.push({ list, posting, skip });
          size += SPANS_PER_RUN + Math.min(SPANS_AT_ONCE, list.frequencies[posting] - skip);
          if (size < SPANS_AT_ONCE) continue;
          await spans.add(runs);
          runs = [];
          size = 0;
        }
      }
    }
    await spans.add(runs);
    return spans;
  }

  /** Keeps the spans that one of `next` follows in their document, and extends them to its end. */
  async extend(next: SpanList, gap: number): Promise<void> {
    const { workspace } = this.segment;
    const { records, documents, firsts, lasts, ends } = this;
    workspace.countPositions(this.length + next.length);
    let kept = 0;
    await workspace.pacer.inSteps(this.length, SPANS_AT_ONCE, (from, to) => {
      for (let i = from; i < to; i++) {
        const found = next.starts.find(ends[i] + gap);
        if (found < 0 || next.documents[found] !== documents[i]) continue;
        records[kept] = records[i];
        documents[kept] = documents[i];
        firsts[kept] = firsts[i];
        lasts[kept] = next.lasts[found];
        ends[kept] = next.ends[found];
        kept++;
      }
    });
    this.length = kept;
  }

  /** A posting for each run of spans in one document. */
  toPostings(): Postings {
    const { documents, firsts, lasts, ends } = this;
    const { columns, workspace } = this.segment;
    const { arena } = workspace;
    const records = arena.ints(this.length);
    const shapes = arena.ints(this.length);
    const frequencies = arena.ints(this.length);
    const firstSpans = arena.ints(this.length);
    let length = 0;
    for (let i = 0; i < this.length; i++) {
      if (i === 0 || documents[i] !== documents[i - 1]) {
        records[length] = this.records[i];
        shapes[length] = columns.documentShapes[documents[i]];
        frequencies[length] = 0;
        firstSpans[length] = i;
        length++;
      }
      frequencies[length - 1]++;
    }
    const visitSpans = (posting: number, most: number, visit: SpanVisitor, skip = 0): void => {
      const start = firstSpans[posting] + skip;
      const offset = columns.firstPositions[documents[start]];
      for (let i = start; i < start + Math.min(most, frequencies[posting] - skip); i++) {
        visit(firsts[i] - offset, lasts[i] - offset, ends[i] - offset);
      }
    };
    return { length, records, shapes, frequencies, visitSpans };
  }

  /** A span that is added again, after a missing page, is passed over. */
  private add(runs: Run[]): Promise<void> {
    const { columns } = this.segment;
    let record = 0;
    let document = 0;
    const addSpan: SpanVisitor = (first, last, end) => {
      const offset = columns.firstPositions[document];
      if (!this.starts.add(offset + first)) return;
      this.records[this.length] = record;
      this.documents[this.length] = document;
      this.lasts[this.length] = offset + last;
      this.ends[this.length] = offset + end;
      this.length++;
    };
    const addRun = ({ list, posting, skip }: Run): void => {
      record = list.records[posting];
      document = columns.documentOf(record, list.shapes[posting]);
      list.visitSpans!(posting, SPANS_AT_ONCE, addSpan, skip);
    };
    return this.segment.withPages(() => readEach(runs, addRun));
  }
}
