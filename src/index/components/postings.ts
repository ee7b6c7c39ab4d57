import { PIECE, spanOf } from '../../analysis/word';
import type { Arena } from '../encoding/arena';
import { fixedAt } from '../encoding/bytes';
import type { RecordSet } from '../encoding/record-set';
import type { BlobReader } from '../pages/blob-reader';
import { readEach } from '../pages/missing-pages';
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
  /** Visits at most so many of a posting's occurrences, after the first `skip`. Absent without positions. */
  visitSpans?(posting: number, most: number, visit: SpanVisitor, skip?: number): void;
  /** The end of the occurrence with which the document begins, or else 0. It reads no page. */
  leadingEnd?(posting: number): number;
}

/** The numbers of the postings that are in these records. */
export function postingsIn({ records, length }: Postings, wanted: RecordSet): number[] {
  const found: number[] = [];
  for (let i = 0; i < length; i++) if (wanted.has(records[i])) found.push(i);
  return found;
}

/** The postings of some terms, term by term. */
export class TermPostings implements Postings {
  length = 0;
  records: Int32Array;
  shapes: Int32Array;
  frequencies: Int32Array;
  terms: Int32Array;
  /** How many of the term's positions are stored before those of this posting. */
  positionsBefore: Int32Array;
  /** 1 if the document begins with the term, and otherwise 0. */
  leading: Int32Array;
  private readonly reader: PostingsReader;
  private readonly arena: Arena;

  constructor(reader: PostingsReader, arena: Arena, capacity: number) {
    this.reader = reader;
    this.arena = arena;
    this.records = arena.ints(capacity);
    this.shapes = arena.ints(capacity);
    this.frequencies = arena.ints(capacity);
    this.terms = arena.ints(capacity);
    this.positionsBefore = arena.ints(capacity);
    this.leading = arena.ints(capacity);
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
    this.terms = grown(this.terms);
    this.positionsBefore = grown(this.positionsBefore);
    this.leading = grown(this.leading);
  }

  leadingEnd(posting: number): number {
    return this.leading[posting] ? this.reader.spanOfWhole(this.terms[posting]) : 0;
  }

  visitSpans(posting: number, most: number, visit: SpanVisitor, skip = 0): void {
    const count = Math.min(most, this.frequencies[posting] - skip);
    this.reader.visitPositions(
      this.terms[posting],
      this.positionsBefore[posting] + skip,
      count,
      visit,
    );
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

  /** How many postings the terms have, in all records. */
  count(terms: readonly number[]): number {
    let count = 0;
    for (const term of terms) count += this.dictionary.postingCount(term);
    return count;
  }

  /** The postings of the terms in the records `within`. */
  read(terms: readonly number[], within: RecordSet, arena: Arena): TermPostings {
    // This is only a guess at the size, and the arrays grow if it is too low.
    const likely = Math.min(this.count(terms), within.size * 2 + POSTINGS_PER_BLOCK);
    const postings = new TermPostings(this, arena, likely);
    readEach(terms, (term) => this.decode(term, within, postings));
    return postings;
  }

  /** How many positions a term covers, or 0 for a piece of a word: "C++" does not begin with `c`. */
  spanOfWhole(term: number): number {
    const flags = this.dictionary.flags(term);
    return flags & PIECE ? 0 : spanOf(flags);
  }

  visitPositions(term: number, skipped: number, count: number, visit: SpanVisitor): void {
    const { dictionary } = this;
    const width = dictionary.positionWidth(term);
    const span = spanOf(dictionary.flags(term));
    const start = dictionary.positionsStart(term) + skipped * width;
    const positions = this.blob.read(start, start + count * width);
    while (!positions.done) {
      const position = positions.fixed(width);
      visit(position, position, position + span);
    }
  }

  /** Appends a term's postings, and skips the blocks that have no record `within`. */
  private decode(term: number, within: RecordSet, into: TermPostings): void {
    const input = this.dictionary.postingsOf(term);
    const { bytes } = input;
    const count = this.dictionary.postingCount(term);
    let record = 0;
    let positions = 0;
    for (let done = 0; done < count; done += POSTINGS_PER_BLOCK) {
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
      const { records, shapes, frequencies, terms, positionsBefore, leading } = into;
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
          leading[length] = shape & LEADING;
          frequencies[length] = frequency;
          terms[length] = term;
          positionsBefore[length] = positions;
          length++;
        }
        positions += frequency;
      }
      into.length = length;
    }
  }
}
