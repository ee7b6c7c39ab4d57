import type { DocumentPositions } from '../../../index/components/columns/documents';
import { movedTo, type Postings, type SpanVisitor } from '../../../index/components/terms/postings';
import type { Arena } from '../../../index/encoding/arena';
import type { RecordSet } from '../../../index/encoding/record-set';
import { readEach } from '../../../index/pages/missing-pages';
import { PRICES } from '../../budget/prices';
import type { SegmentContext } from '../../context/segment-context';
import { ascendingOrder } from './ascending-order';

const SPANS_AT_ONCE = 32_768;

/** Making a list costs about as much as comparing its spans this many times. */
const COMPARISONS_PER_COPY = 10;

/** Some postings, of whose spans the first `skip` have been read. */
interface Slice {
  postings: number[];
  skip: number;
}

/** Cuts postings into slices of about {@link SPANS_AT_ONCE} spans. One that has more gets several. */
function* slicesOf({ frequencies }: Postings, wanted: number[]): Generator<Slice> {
  for (let from = 0, to = 0; from < wanted.length; from = to) {
    for (let size = 0; to < wanted.length && size < SPANS_AT_ONCE; to++)
      size += frequencies[wanted[to]];
    yield { postings: wanted.slice(from, to), skip: 0 };
    const last = wanted[to - 1];
    for (let skip = SPANS_AT_ONCE; skip < frequencies[last]; skip += SPANS_AT_ONCE)
      yield { postings: [last], skip };
  }
}

/**
 * Distinct occurrences in one segment, in the order of their starts. Positions count through the
 * whole segment, so one number tells whether two occurrences are adjacent.
 */
export class SpanList {
  length = 0;
  private readonly segment: SegmentContext;
  private readonly arena: Arena;
  /** Of all the documents that it has. */
  private readonly positions: DocumentPositions;
  /** Together these tell a span's document. */
  private readonly records: Int32Array;
  private readonly shapes: Int32Array;
  /** As for a {@link SpanVisitor}. */
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  private readonly ends: Int32Array;
  /** "DataBase" and its piece "Data" share one. */
  private hasSharedStarts = false;

  private constructor(
    segment: SegmentContext,
    positions: DocumentPositions,
    capacity: number,
    arena: Arena,
  ) {
    this.segment = segment;
    this.arena = arena;
    this.positions = positions;
    this.records = arena.ints(capacity);
    this.shapes = arena.ints(capacity);
    this.firsts = arena.ints(capacity);
    this.lasts = arena.ints(capacity);
    this.ends = arena.ints(capacity);
  }

  /** The occurrences of the postings in the records `within`. */
  static async read(
    segment: SegmentContext,
    lists: Postings[],
    within: RecordSet,
    arena: Arena,
  ): Promise<SpanList> {
    const { workspace } = segment;
    const wanted = lists.map((list) => (list.visitSpans ? segment.postingsIn(list, within) : []));
    let count = 0;
    for (const [n, { frequencies }] of lists.entries()) {
      workspace.budget.spend(PRICES.positions, wanted[n].length);
      for (const i of wanted[n]) count += frequencies[i];
    }
    workspace.budget.spend(PRICES.span, count);
    const spans = new SpanList(segment, await segment.positionsOf(lists, wanted), count, arena);
    for (const [n, list] of lists.entries()) {
      for (const slice of slicesOf(list, wanted[n])) {
        spans.length = await segment.withPages(() => spans.append(list, slice));
      }
    }
    await workspace.withScratch((scratch) => spans.putInOrder(scratch));
    return spans;
  }

  /** The spans that one of `next` follows in their document, extended to its end. This list is used up. */
  async extend(next: SpanList, gap: number): Promise<SpanList> {
    const { budget } = this.segment.workspace;
    budget.count('searchPositions', this.length + next.length);
    let capacity = 0;
    // Where one span can go on in several ways, the list may grow, and cannot be extended in place.
    if (next.hasSharedStarts) await this.eachPair(next, gap, () => capacity++);
    budget.count('searchPositions', capacity * COMPARISONS_PER_COPY);
    budget.spend(PRICES.span, capacity);
    const longer = next.hasSharedStarts
      ? new SpanList(this.segment, this.positions, capacity, this.arena)
      : this;
    let length = 0;
    await this.eachPair(next, gap, (i, j) => {
      length = longer.put(length, this, i, next.lasts[j], next.ends[j]);
    });
    longer.length = length;
    return longer;
  }

  /** A posting for each document. */
  toPostings(into: Arena): Postings {
    const { arena, positions } = this;
    const [firsts, lasts, ends] = [this.firsts, this.lasts, this.ends].map((numbers) =>
      into.copy(numbers, this.length),
    );
    const records = arena.ints(this.length);
    const shapes = arena.ints(this.length);
    const frequencies = arena.ints(this.length);
    const firstSpans = arena.ints(this.length);
    const leading = { length: 0, postings: arena.ints(this.length), ends: arena.ints(this.length) };
    let length = 0;
    let offset = 0;
    for (let i = 0; i < this.length; i++) {
      if (i === 0 || !this.isInDocumentOf(i, this, i - 1)) {
        records[length] = this.records[i];
        shapes[length] = this.shapes[i];
        offset = positions.startOf(records[length], shapes[length]);
        frequencies[length] = 0;
        firstSpans[length] = i;
        length++;
      }
      frequencies[length - 1]++;
      // From here on, positions count from the start of their document.
      firsts[i] -= offset;
      lasts[i] -= offset;
      ends[i] -= offset;
      if (firsts[i] !== 0) continue;
      leading.postings[leading.length] = length - 1;
      leading.ends[leading.length] = ends[i];
      leading.length++;
    }
    const starts = into.copy(firstSpans, length);
    const visitSpans = (posting: number, most: number, visit: SpanVisitor, skip = 0): void => {
      const start = starts[posting] + skip;
      for (let i = start; i < start + Math.min(most, postings.frequencies[posting] - skip); i++) {
        visit(firsts[i], lasts[i], ends[i]);
      }
    };
    const postings = movedTo(into, { length, records, shapes, frequencies, visitSpans, leading });
    return postings;
  }

  /** Writes the postings' spans after the list's end, and gives the new end. It reads pages. */
  private append(list: Postings, { postings, skip }: Slice): number {
    const { records, shapes, firsts, lasts, ends, positions } = this;
    let { length } = this;
    let record = 0;
    let shape = 0;
    let offset = 0;
    const add: SpanVisitor = (first, last, end) => {
      records[length] = record;
      shapes[length] = shape;
      firsts[length] = offset + first;
      lasts[length] = offset + last;
      ends[length] = offset + end;
      length++;
    };
    readEach(postings, (posting) => {
      record = list.records[posting];
      shape = list.shapes[posting];
      offset = positions.startOf(record, shape);
      list.visitSpans!(posting, SPANS_AT_ONCE, add, skip);
    });
    return length;
  }

  /** Sorts the spans, and drops those that two terms have in common. */
  private async putInOrder(scratch: Arena): Promise<void> {
    const { records, shapes, firsts, lasts, ends, length } = this;
    const { workspace } = this.segment;
    const order = await ascendingOrder(firsts, scratch, workspace);
    if (order) {
      const before = scratch.ints(length);
      for (const column of [records, shapes, firsts, lasts, ends]) {
        before.set(column);
        for (let i = 0; i < length; i++) column[i] = before[order[i]];
      }
    }
    let kept = 0;
    await workspace.inSteps(length, PRICES.comparison, (from, to) => {
      for (let i = from; i < to; i++) kept = this.put(kept, this, i, lasts[i], ends[i]);
    });
    this.length = kept;
  }

  private isInDocumentOf(span: number, other: SpanList, its: number): boolean {
    return this.records[span] === other.records[its] && this.shapes[span] === other.shapes[its];
  }

  /**
   * Writes a span that starts like one of `source` after the first `length`, unless those have it.
   * Gives their new number.
   */
  private put(length: number, source: SpanList, span: number, last: number, end: number): number {
    const first = source.firsts[span];
    for (let i = length - 1; i >= 0 && this.firsts[i] === first; i--) {
      if (this.ends[i] === end) return length;
      this.hasSharedStarts = true;
    }
    this.records[length] = source.records[span];
    this.shapes[length] = source.shapes[span];
    this.firsts[length] = first;
    this.lasts[length] = last;
    this.ends[length] = end;
    return length + 1;
  }

  /** Visits each of these spans with each of `next` that follows it in its document. */
  private eachPair(
    next: SpanList,
    gap: number,
    visit: (own: number, other: number) => void,
  ): Promise<void> {
    const { workspace } = this.segment;
    const { ends } = this;
    const { firsts: starts, length: count } = next;
    workspace.budget.spend(PRICES.skip, count);
    let place = 0;
    return workspace.inSteps(this.length, PRICES.comparison, (from, to) => {
      let at = place;
      for (let i = from; i < to; i++) {
        const start = ends[i] + gap;
        // Ends ascend like starts, apart from the lengths of the spans.
        while (at > 0 && starts[at - 1] >= start) at--;
        while (at < count && starts[at] < start) at++;
        for (let j = at; j < count && starts[j] === start; j++) {
          if (this.isInDocumentOf(i, next, j)) visit(i, j);
        }
      }
      place = at;
    });
  }
}
