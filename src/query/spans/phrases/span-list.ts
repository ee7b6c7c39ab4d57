import { movedTo, type Postings, type SpanVisitor } from '../../../index/components/terms/postings';
import type { Arena } from '../../../index/encoding/arena';
import type { RecordSet } from '../../../index/encoding/record-set';
import { readEach } from '../../../index/pages/missing-pages';
import { PRICES } from '../../budget/prices';
import type { SegmentContext } from '../../context/segment-context';
import { PositionTable } from './position-table';

const SPANS_AT_ONCE = 65_536;
/** Beginning to read a posting's spans costs about as much as reading this many. */
const SPANS_PER_SLICE = 8;

/** Up to {@link SPANS_AT_ONCE} spans of one posting. */
interface Slice {
  list: Postings;
  posting: number;
  skip: number;
}

/** Making a list costs about as much as comparing its spans this many times. */
const COMPARISONS_PER_COPY = 10;

/**
 * Distinct occurrences in one segment. Positions count through the whole segment, so one number
 * tells whether two occurrences are adjacent.
 */
export class SpanList {
  length = 0;
  private readonly segment: SegmentContext;
  private readonly arena: Arena;
  private readonly records: Int32Array;
  private readonly documents: Int32Array;
  /** As for a {@link SpanVisitor}. */
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  private readonly ends: Int32Array;
  /** The latest span that starts at each position. It is good until the list is extended. */
  private readonly starts: PositionTable;
  /**
   * For each span, the previous one with the same start, or -1. "DataBase" and its piece "Data"
   * share one.
   */
  private readonly sameStart: Int32Array;
  private hasSharedStarts = false;

  private constructor(segment: SegmentContext, capacity: number, arena: Arena) {
    segment.workspace.budget.spend(PRICES.span, capacity);
    this.segment = segment;
    this.arena = arena;
    this.records = arena.ints(capacity);
    this.documents = arena.ints(capacity);
    this.firsts = arena.ints(capacity);
    this.lasts = arena.ints(capacity);
    this.ends = arena.ints(capacity);
    this.starts = new PositionTable(this.firsts, arena);
    this.sameStart = arena.ints(capacity);
  }

  /** The occurrences of the postings in the records `within`. */
  static async read(
    segment: SegmentContext,
    lists: Postings[],
    within: RecordSet,
    arena: Arena,
  ): Promise<SpanList> {
    const wanted = lists.map((list) => (list.visitSpans ? segment.postingsIn(list, within) : []));
    let capacity = 0;
    for (const [n, { frequencies }] of lists.entries())
      for (const i of wanted[n]) capacity += frequencies[i];
    const spans = new SpanList(segment, capacity, arena);
    let slices: Slice[] = [];
    let size = 0;
    for (const [n, list] of lists.entries()) {
      for (const posting of wanted[n]) {
        for (let skip = 0; skip < list.frequencies[posting]; skip += SPANS_AT_ONCE) {
          slices.push({ list, posting, skip });
          size += SPANS_PER_SLICE + Math.min(SPANS_AT_ONCE, list.frequencies[posting] - skip);
          if (size < SPANS_AT_ONCE) continue;
          await spans.add(slices);
          slices = [];
          size = 0;
        }
      }
    }
    await spans.add(slices);
    return spans;
  }

  /** The spans that one of `next` follows in their document, extended to its end. This list is used up. */
  async extend(next: SpanList, gap: number): Promise<SpanList> {
    if (next.hasSharedStarts) return this.branch(next, gap);
    const { workspace } = this.segment;
    const { records, documents, firsts, lasts, ends } = this;
    workspace.budget.count('searchPositions', this.length + next.length);
    let kept = 0;
    await workspace.inSteps(this.length, PRICES.look, (from, to) => {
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
    return this;
  }

  /** A posting for each run of spans in one document. */
  toPostings(into: Arena): Postings {
    const { arena } = this;
    const { columns } = this.segment;
    const [documents, firsts, lasts, ends] = [
      this.documents,
      this.firsts,
      this.lasts,
      this.ends,
    ].map((numbers) => into.copy(numbers, this.length));
    const records = arena.ints(this.length);
    const shapes = arena.ints(this.length);
    const frequencies = arena.ints(this.length);
    const firstSpans = arena.ints(this.length);
    const leading = { length: 0, postings: arena.ints(this.length), ends: arena.ints(this.length) };
    let length = 0;
    for (let i = 0; i < this.length; i++) {
      if (i === 0 || documents[i] !== documents[i - 1]) {
        records[length] = this.records[i];
        shapes[length] = columns.documentShapes[documents[i]];
        frequencies[length] = 0;
        firstSpans[length] = i;
        if (firsts[i] === columns.firstPositions[documents[i]]) {
          leading.postings[leading.length] = length;
          leading.ends[leading.length] = ends[i] - firsts[i];
          leading.length++;
        }
        length++;
      }
      frequencies[length - 1]++;
    }
    const starts = into.copy(firstSpans, length);
    const visitSpans = (posting: number, most: number, visit: SpanVisitor, skip = 0): void => {
      const start = starts[posting] + skip;
      const offset = columns.firstPositions[documents[start]];
      for (let i = start; i < start + Math.min(most, postings.frequencies[posting] - skip); i++) {
        visit(firsts[i] - offset, lasts[i] - offset, ends[i] - offset);
      }
    };
    const postings = movedTo(into, { length, records, shapes, frequencies, visitSpans, leading });
    return postings;
  }

  /** Like {@link extend}, where one span can go on in several ways, and so not in place. */
  private async branch(next: SpanList, gap: number): Promise<SpanList> {
    const { workspace } = this.segment;
    const eachPair = (visit: (own: number, other: number) => void): Promise<void> =>
      workspace.inSteps(this.length, PRICES.look, (from, to) => {
        for (let i = from; i < to; i++) {
          for (let j = next.starts.find(this.ends[i] + gap); j >= 0; j = next.sameStart[j]) {
            if (next.documents[j] === this.documents[i]) visit(i, j);
          }
        }
      });
    let pairs = 0;
    await eachPair(() => pairs++);
    workspace.budget.count('searchPositions', this.length + pairs * COMPARISONS_PER_COPY);
    const longer = new SpanList(this.segment, pairs, this.arena);
    await eachPair((i, j) =>
      longer.push(this.records[i], this.documents[i], this.firsts[i], next.lasts[j], next.ends[j]),
    );
    return longer;
  }

  /**
   * Adds a span unless the list has it already, as it may when a read is repeated after a missing
   * page.
   */
  private push(record: number, document: number, first: number, last: number, end: number): void {
    const { length } = this;
    const previous = this.starts.find(first);
    for (let i = previous; i >= 0; i = this.sameStart[i]) if (this.ends[i] === end) return;
    this.records[length] = record;
    this.documents[length] = document;
    this.firsts[length] = first;
    this.lasts[length] = last;
    this.ends[length] = end;
    this.sameStart[length] = previous;
    this.hasSharedStarts ||= previous >= 0;
    this.starts.set(length);
    this.length++;
  }

  private add(slices: Slice[]): Promise<void> {
    const { columns } = this.segment;
    let record = 0;
    let document = 0;
    const addSpan: SpanVisitor = (first, last, end) => {
      const offset = columns.firstPositions[document];
      this.push(record, document, offset + first, offset + last, offset + end);
    };
    const addSlice = ({ list, posting, skip }: Slice): void => {
      record = list.records[posting];
      document = columns.documentOf(record, list.shapes[posting]);
      list.visitSpans!(posting, SPANS_AT_ONCE, addSpan, skip);
    };
    return this.segment.withPages(() => readEach(slices, addSlice));
  }
}
