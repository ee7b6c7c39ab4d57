import { type Postings, postingsIn, type SpanVisitor } from '../../index/components/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import { readEach } from '../../index/pages/missing-pages';
import type { SegmentContext } from '../context/segment-context';
import { PositionTable } from './position-table';

const SPANS_AT_ONCE = 65_536;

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

  /** The occurrences of the postings in the records `within`. It reads pages. */
  constructor(segment: SegmentContext, lists: Postings[], within: RecordSet) {
    const { columns, workspace } = segment;
    const { arena } = workspace;
    const wanted = lists.map((list) => (list.visitSpans ? postingsIn(list, within) : []));
    let capacity = 0;
    for (let n = 0; n < lists.length; n++)
      for (const i of wanted[n]) capacity += lists[n].frequencies[i];
    this.segment = segment;
    this.starts = new PositionTable(capacity, arena);
    this.records = arena.ints(capacity);
    this.documents = arena.ints(capacity);
    this.firsts = this.starts.positions;
    this.lasts = arena.ints(capacity);
    this.ends = arena.ints(capacity);

    let record = 0;
    let document = 0;
    const add: SpanVisitor = (first, last, end) => {
      const offset = columns.firstPositions[document];
      if (!this.starts.add(offset + first)) return;
      this.records[this.length] = record;
      this.documents[this.length] = document;
      this.lasts[this.length] = offset + last;
      this.ends[this.length] = offset + end;
      this.length++;
    };
    readEach(lists, (list, n) =>
      readEach(wanted[n], (i) => {
        record = list.records[i];
        document = columns.documentOf(record, list.shapes[i]);
        list.visitSpans!(i, list.frequencies[i], add);
      }),
    );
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
    const visitSpans = (posting: number, most: number, visit: SpanVisitor): void => {
      const start = firstSpans[posting];
      const offset = columns.firstPositions[documents[start]];
      for (let i = start; i < start + Math.min(most, frequencies[posting]); i++) {
        visit(firsts[i] - offset, lasts[i] - offset, ends[i] - offset);
      }
    };
    return { length, records, shapes, frequencies, visitSpans };
  }
}
