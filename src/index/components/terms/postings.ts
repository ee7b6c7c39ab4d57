import { PIECE, spanOf } from '../../../analysis/word';
import type { Arena } from '../../encoding/arena';
import { firstNotBelow } from '../../encoding/binary-search';
import { type ByteReader, fixedAt } from '../../encoding/bytes';
import type { RecordSet } from '../../encoding/record-set';
import type { BlobReader } from '../../pages/blob-reader';
import { readAll, readEach } from '../../pages/missing-pages';
import type { TermDictionary } from './term-dictionary';

/** A longer list is cut into blocks of this size, each with a header by which it can be skipped. */
export const POSTINGS_PER_BLOCK = 64;

// A block is a byte with two widths, a column of gaps between records, a column of shapes, and the
// frequencies that are over 1. At a fixed width, reading has no branch that the processor can guess
// wrong, and a hidden record's shape is never touched.
export const WIDTH_BITS = 4;
/** The low bit of a gap, which says that the posting has a frequency. */
export const REPEATED = 1;
/** The low bit of a shape, which says that the document begins with the term. */
export const LEADING = 1;

/** Hears of one occurrence: its first position, that of its last word, and the one after its end. */
export type SpanVisitor = (first: number, last: number, end: number) => void;

/** Documents of one segment in which something occurs, as parallel arrays in no set order. */
export interface Postings {
  readonly length: number;
  readonly records: Int32Array;
  readonly shapes: Int32Array;
  /** How often it occurs in the document. */
  readonly frequencies: Int32Array;
  /** Visits at most so many of a posting's occurrences in order, after the first `skip`. Absent without positions. */
  visitSpans?(posting: number, most: number, visit: SpanVisitor, skip?: number): void;
  /** Those whose documents begin with it. Absent without positions. */
  readonly leading?: LeadingPostings;
}

/** The numbers of some postings, and for each the end of the occurrence that begins its document. */
export interface LeadingPostings {
  length: number;
  postings: Int32Array;
  ends: Int32Array;
}

/** A term's postings as they are stored. They can be decoded once. */
export interface TermList {
  term: number;
  input: ByteReader;
}

/** Where a term's positions are stored, and how many positions each of its occurrences takes. */
interface PositionStream {
  start: number;
  width: number;
  span: number;
}

/** Moves the arrays of some postings to an arena, where they take no more room than they need. */
export function movedTo<T extends Postings>(arena: Arena, postings: T): T {
  const { length, leading } = postings;
  return Object.assign(postings, {
    records: arena.copy(postings.records, length),
    shapes: arena.copy(postings.shapes, length),
    frequencies: arena.copy(postings.frequencies, length),
    leading: leading && {
      length: leading.length,
      postings: arena.copy(leading.postings, leading.length),
      ends: arena.copy(leading.ends, leading.length),
    },
  });
}

/** The postings of some terms, term by term. */
export class TermPostings implements Postings {
  length = 0;
  records: Int32Array;
  shapes: Int32Array;
  frequencies: Int32Array;
  /** How many of the term's positions are stored before those of this posting. */
  positionsBefore: Int32Array;
  readonly leading: LeadingPostings;
  /** The terms that have a posting here, and where the postings of each end. */
  private readonly terms: number[] = [];
  private readonly ends: number[] = [];
  private readonly reader: PostingsReader;
  private readonly arena: Arena;
  /** That of the postings `[from, to)`. Positions are mostly read term by term. */
  private stream = { from: 0, to: 0, start: 0, width: 0, span: 0 };

  constructor(reader: PostingsReader, arena: Arena, capacity: number) {
    this.reader = reader;
    this.arena = arena;
    this.records = arena.ints(capacity);
    this.shapes = arena.ints(capacity);
    this.frequencies = arena.ints(capacity);
    this.positionsBefore = arena.ints(capacity);
    this.leading = { length: 0, postings: arena.ints(capacity), ends: arena.ints(capacity) };
  }

  /** Makes room for so many postings in all. */
  reserve(capacity: number): void {
    if (capacity <= this.records.length) return;
    const grown = (column: Int32Array): Int32Array => {
      const larger = this.arena.ints(capacity * 2);
      larger.set(column);
      return larger;
    };
    this.records = grown(this.records);
    this.shapes = grown(this.shapes);
    this.frequencies = grown(this.frequencies);
    this.positionsBefore = grown(this.positionsBefore);
    this.leading.postings = grown(this.leading.postings);
    this.leading.ends = grown(this.leading.ends);
  }

  /** See {@link movedTo}. No posting may be added afterwards. */
  moveTo(arena: Arena): this {
    this.positionsBefore = arena.copy(this.positionsBefore, this.length);
    return movedTo(arena, this);
  }

  /** Notes whose postings have been added since the last call. */
  endTerm(term: number): void {
    if (this.length === (this.ends.at(-1) ?? 0)) return;
    this.terms.push(term);
    this.ends.push(this.length);
  }

  termOf(posting: number): number {
    return this.terms[this.placeOfTerm(posting)];
  }

  /** Visits each term that has postings here, with their numbers `[from, to)`. */
  forEachTerm(visit: (term: number, from: number, to: number) => void): void {
    const { terms, ends } = this;
    for (let i = 0; i < terms.length; i++) visit(terms[i], i > 0 ? ends[i - 1] : 0, ends[i]);
  }

  visitSpans(posting: number, most: number, visit: SpanVisitor, skip = 0): void {
    const count = Math.min(most, this.frequencies[posting] - skip);
    const before = this.positionsBefore[posting] + skip;
    if (posting < this.stream.from || posting >= this.stream.to) this.seek(posting);
    this.reader.visitPositions(this.stream, before, count, visit);
  }

  private placeOfTerm(posting: number): number {
    const { ends } = this;
    return firstNotBelow(0, ends.length, (i) => ends[i] <= posting);
  }

  private seek(posting: number): void {
    const place = this.placeOfTerm(posting);
    const { start, width, span } = this.reader.positionsOf(this.terms[place]);
    const from = place > 0 ? this.ends[place - 1] : 0;
    this.stream = { from, to: this.ends[place], start, width, span };
  }
}

/**
 * Decodes postings. Positions are in a stream of their own, at a fixed width for each term, so
 * those of one posting can be read without touching any others.
 */
export class PostingsReader {
  private readonly blob: BlobReader;
  private readonly dictionary: TermDictionary;

  constructor(blob: BlobReader, dictionary: TermDictionary) {
    this.blob = blob;
    this.dictionary = dictionary;
  }

  /** Reads the pages of the terms' postings, so that decoding them reads none. */
  open(terms: readonly number[]): TermList[] {
    return readAll(terms, (term) => ({ term, input: this.dictionary.postingsOf(term) }));
  }

  /** The postings in the records `within`. The room that they take depends on other records too. */
  decode(lists: TermList[], within: RecordSet, arena: Arena): TermPostings {
    let count = 0;
    for (const { term } of lists) count += this.dictionary.postingCount(term);
    // This is only a guess at the size, and the arrays grow if it is too low.
    const likely = Math.min(count, within.size * 2 + POSTINGS_PER_BLOCK);
    const postings = new TermPostings(this, arena, likely);
    for (const list of lists) this.append(list, within, postings);
    return postings;
  }

  /** Whether one of the terms is in a record `within`. It reads no further than it must. */
  hasAny(terms: readonly number[], within: RecordSet, arena: Arena): boolean {
    const postings = new TermPostings(this, arena, POSTINGS_PER_BLOCK);
    readEach(terms, (term) => {
      if (postings.length === 0) this.append(this.open([term])[0], within, postings, 1);
    });
    return postings.length > 0;
  }

  positionsOf(term: number): PositionStream {
    const { dictionary } = this;
    return {
      start: dictionary.positionsStart(term),
      width: dictionary.positionWidth(term),
      span: spanOf(dictionary.flags(term)),
    };
  }

  visitPositions(stream: PositionStream, skipped: number, count: number, visit: SpanVisitor): void {
    const { width, span } = stream;
    const start = stream.start + skipped * width;
    const positions = this.blob.read(start, start + count * width);
    while (!positions.done) {
      const position = positions.fixed(width);
      visit(position, position, position + span);
    }
  }

  /** Appends a term's postings, and skips the blocks that have no record `within`. It stops once there are `enough`. */
  private append(
    { term, input }: TermList,
    within: RecordSet,
    into: TermPostings,
    enough = Infinity,
  ): void {
    const { bytes } = input;
    const count = this.dictionary.postingCount(term);
    const flags = this.dictionary.flags(term);
    // A piece of a word begins nothing: "C++" does not begin with `c`.
    const leadingBit = flags & PIECE ? 0 : LEADING;
    const span = spanOf(flags);
    let record = 0;
    let positions = 0;
    for (let done = 0; done < count && into.length < enough; done += POSTINGS_PER_BLOCK) {
      if (count > POSTINGS_PER_BLOCK) {
        const lastRecord = record + input.varint();
        const blockPositions = input.varint();
        const blockBytes = input.varint();
        if (!within.mayHaveBetween(record, lastRecord)) {
          record = lastRecord;
          positions += blockPositions;
          input.skip(blockBytes);
          continue;
        }
      }
      const inBlock = Math.min(POSTINGS_PER_BLOCK, count - done);
      into.reserve(into.length + inBlock);
      const { records, shapes, frequencies, positionsBefore, leading } = into;
      const widths = input.fixed(1);
      const gapWidth = widths & ((1 << WIDTH_BITS) - 1);
      const shapeWidth = widths >>> WIDTH_BITS;
      const gapsAt = input.skip(inBlock * gapWidth);
      const shapesAt = input.skip(inBlock * shapeWidth);
      let { length } = into;
      for (let i = 0; i < inBlock; i++) {
        const gap = fixedAt(bytes, gapsAt + i * gapWidth, gapWidth);
        const frequency = gap & REPEATED ? input.varint() : 1;
        record += gap >>> 1;
        if (within.has(record)) {
          records[length] = record;
          const shape = fixedAt(bytes, shapesAt + i * shapeWidth, shapeWidth);
          shapes[length] = shape >>> 1;
          frequencies[length] = frequency;
          positionsBefore[length] = positions;
          if (shape & leadingBit) {
            leading.postings[leading.length] = length;
            leading.ends[leading.length] = span;
            leading.length++;
          }
          length++;
        }
        positions += frequency;
      }
      into.length = length;
    }
    into.endTerm(term);
  }
}
