import { type Postings, postingsIn, type SpanVisitor } from '../../index/components/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import { readEach } from '../../index/pages/missing-pages';
import type { SegmentContext } from '../context/segment-context';

/**
 * Occurrences in one segment, with at most one at each position. Positions count through the whole
 * segment, so one number tells whether two occurrences are adjacent.
 */
export class SpanList {
  length = 0;
  private readonly segment: SegmentContext;
  private readonly records: Int32Array;
  private readonly documents: Int32Array;
  /** As for a {@link SpanVisitor}. */
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  private readonly ends: Int32Array;

  /** The occurrences of the postings in the records `within`. It reads pages. */
  constructor(segment: SegmentContext, lists: Postings[], within: RecordSet) {
    const { columns, workspace } = segment;
    const wanted = lists.map((list) => (list.visitSpans ? postingsIn(list, within) : []));
    let capacity = 0;
    wanted.forEach((postings, n) => postings.forEach((i) => (capacity += lists[n].frequencies[i])));
    this.segment = segment;
    this.records = workspace.arena.ints(capacity);
    this.documents = workspace.arena.ints(capacity);
    this.firsts = workspace.arena.ints(capacity);
    this.lasts = workspace.arena.ints(capacity);
    this.ends = workspace.arena.ints(capacity);

    const taken = workspace.slots.reset(columns.positionCount);
    let record = 0;
    let document = 0;
    const add: SpanVisitor = (first, last, end) => {
      const offset = columns.firstPositions[document];
      if (!taken.add(offset + first)) return;
      this.set(this.length++, record, document, offset + first, offset + last, offset + end);
    };
    readEach(lists, (list, n) =>
      readEach(wanted[n], (i) => {
        record = list.records[i];
        document = columns.documentOf(record, list.shapes[i]);
        list.visitSpans!(i, Infinity, add);
      }),
    );
  }

  /** Keeps the spans that one of `next` follows in their document, and extends them to its end. */
  extend(next: SpanList, gap: number): void {
    const { columns, workspace } = this.segment;
    const starts = workspace.slots.reset(columns.positionCount);
    for (let i = 0; i < next.length; i++) starts.add(next.firsts[i]);
    const { records, documents, firsts, ends } = this;
    let kept = 0;
    for (let i = 0; i < this.length; i++) {
      const position = ends[i] + gap;
      const found = position < columns.positionCount ? starts.find(position) : -1;
      if (found < 0 || next.documents[found] !== documents[i]) continue;
      this.set(kept++, records[i], documents[i], firsts[i], next.lasts[found], next.ends[found]);
    }
    this.length = kept;
  }

  /** A posting for each run of spans in one document. */
  toPostings(): Postings {
    const { documents, firsts, lasts, ends } = this;
    const { columns, workspace } = this.segment;
    const [records, shapes, frequencies, starts] = [1, 2, 3, 4].map(() =>
      workspace.arena.ints(this.length),
    );
    let length = 0;
    for (let i = 0; i < this.length; i++) {
      if (i === 0 || documents[i] !== documents[i - 1]) {
        records[length] = this.records[i];
        shapes[length] = columns.documentShapes[documents[i]];
        frequencies[length] = 0;
        starts[length] = i;
        length++;
      }
      frequencies[length - 1]++;
    }
    const visitSpans = (posting: number, most: number, visit: SpanVisitor): void => {
      const start = starts[posting];
      const offset = columns.firstPositions[documents[start]];
      for (let i = start; i < start + Math.min(most, frequencies[posting]); i++) {
        visit(firsts[i] - offset, lasts[i] - offset, ends[i] - offset);
      }
    };
    return { length, records, shapes, frequencies, visitSpans };
  }

  private set(
    i: number,
    record: number,
    document: number,
    first: number,
    last: number,
    end: number,
  ): void {
    this.records[i] = record;
    this.documents[i] = document;
    this.firsts[i] = first;
    this.lasts[i] = last;
    this.ends[i] = end;
  }
}
