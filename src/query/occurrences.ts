import { spanOf } from '../analysis/word';
import { ByteReader } from '../index/encoding/bytes';
import { DOCUMENT_STRIDE, START } from '../index/components/columns';
import { firstNotBelow, groupBy, IntList } from '../index/encoding/int-list';
import type { Source } from './source';

/** Places in one segment, in no particular order. A document is listed once for each place in it. */
export interface Occurrences {
  documents: Int32Array;
  /** Positions in the segment; of a sequence, those of its last word. Only `fullword` has them. */
  starts: Int32Array | undefined;
  /** How many positions the word at `starts` takes. */
  span: number;
  /** For a sequence: where it begins. */
  firsts: Int32Array | undefined;
}

/** This many postings are kept decoded; decoding fewer costs less than keeping them. */
const CACHED_FROM = 128;
/** A kept list is ordered by groups of 2^this documents: enough to scan columns in order, and to search it. */
const NEIGHBOURHOOD_BITS = 6;

const SLAB = 16384;
let slab = new Int32Array(0);
let slabUsed = 0;

/** Typed arrays are slow to allocate, so short ones that no cache keeps are cut from a larger one. */
function shortLived(length: number): Int32Array {
  if (slabUsed + length > slab.length)
    [slab, slabUsed] = [new Int32Array(Math.max(SLAB, length)), 0];
  return slab.subarray(slabUsed, (slabUsed += length));
}

function decode(
  { reader, vocabulary, documents: columns }: Source,
  terms: number[],
  list: Occurrences,
): Occurrences {
  const { documents } = list;
  const starts = list.starts!;
  let at = 0;
  for (const term of terms) {
    const bytes = reader.bytes(
      vocabulary.blob,
      vocabulary.postingsStart(term),
      vocabulary.postingsEnd(term),
    );
    if (!bytes) continue;
    const input = new ByteReader(bytes);
    for (let document = 0, start = 0; !input.done; at++) {
      const gap = input.varint();
      if (gap > 0) start = columns[(document += gap) * DOCUMENT_STRIDE + START];
      documents[at] = document;
      starts[at] = start += input.varint();
    }
  }
  return list;
}

function inDocumentOrder(source: Source, list: Occurrences): Occurrences {
  const groups = ((source.documents.length / DOCUMENT_STRIDE) >> NEIGHBOURHOOD_BITS) + 1;
  const [documents, starts] = groupBy(
    list.documents,
    groups,
    [list.documents, list.starts!],
    NEIGHBOURHOOD_BITS,
  ).carried;
  return { ...list, documents, starts };
}

/** A decoded list, and the terms that it is of. */
interface Kept extends Occurrences {
  terms: number[];
}

function readTogether(source: Source, terms: number[], span: number): Occurrences {
  const { reader, vocabulary } = source;
  let count = 0;
  let hash = 0;
  for (const term of terms) {
    count += vocabulary.count(term);
    hash = Math.imul(hash ^ term, 0x01000193) + 1;
  }
  reader.scanned += count;
  if (count < CACHED_FROM) {
    return decode(source, terms, {
      documents: shortLived(count),
      starts: shortLived(count),
      span,
      firsts: undefined,
    });
  }
  // Negative keys cannot meet those of decoded ranges.
  const key = -1 - (hash >>> 3);
  const kept = reader.recall<Kept>(vocabulary.blob, key);
  if (kept?.terms.length === terms.length && kept.terms.every((term, i) => term === terms[i]))
    return kept;
  const empty = {
    documents: new Int32Array(count),
    starts: new Int32Array(count),
    span,
    firsts: undefined,
  };
  let list = decode(source, terms, empty);
  if (reader.incomplete) return list;
  if (terms.length > 1) list = inDocumentOrder(source, list);
  const fresh: Kept = {
    documents: list.documents,
    starts: list.starts,
    span,
    firsts: undefined,
    terms,
  };
  reader.keep(vocabulary.blob, key, fresh, (count + terms.length) * 8 + 300);
  return fresh;
}

/** The places of the terms, in one list for each span. One term's list is in order. */
export function readOccurrences(source: Source, terms: readonly number[]): Occurrences[] {
  const bySpan: number[][] = [];
  for (const term of terms) (bySpan[spanOf(source.vocabulary.flags(term))] ??= []).push(term);
  const lists: Occurrences[] = [];
  bySpan.forEach((alike, span) => lists.push(readTogether(source, alike, span)));
  return lists;
}

/** One bit for each position of a segment. All searches share it, since none waits while using it. */
let marks = new Int32Array(0);

const sizeOf = (lists: Occurrences[]): number =>
  lists.reduce((sum, { documents }) => sum + documents.length, 0);

/** The occurrences of `right` that come `gap` positions after one of `left`, in one document. */
export function following(
  { documents: columns }: Source,
  left: Occurrences[],
  right: Occurrences[],
  gap: number,
): Occurrences[] {
  if (sizeOf(left) === 0 || sizeOf(right) === 0) return [];
  const size = ((columns[columns.length - DOCUMENT_STRIDE + START] + gap) >>> 5) + 1;
  if (marks.length < size) marks = new Int32Array(size);
  const bits = marks;
  const lists: Occurrences[] = [];
  for (const before of left) {
    const ends = before.starts;
    if (!ends) continue;
    const step = before.span + gap;
    for (let i = 0; i < ends.length; i++)
      bits[(ends[i] + step) >>> 5] |= 1 << ((ends[i] + step) & 31);
    const origins =
      before.firsts && new Map(Array.from(ends, (end, i) => [end, before.firsts![i]]));
    for (const { documents, starts, span } of right) {
      const found = starts ? marked(bits, starts) : NONE;
      if (found.length === 0) continue;
      const inOneDocument =
        gap === 0
          ? found
          : found.filter(
              (i) => starts![i] - step >= columns[documents[i] * DOCUMENT_STRIDE + START],
            );
      const list = {
        documents: shortLived(inOneDocument.length),
        starts: shortLived(inOneDocument.length),
        span,
        firsts: shortLived(inOneDocument.length),
      };
      for (let n = 0; n < inOneDocument.length; n++) {
        list.documents[n] = documents[inOneDocument[n]];
        const start = (list.starts[n] = starts![inOneDocument[n]]);
        list.firsts[n] = origins ? origins.get(start - step)! : start - step;
      }
      lists.push(list);
    }
    if (ends.length * 16 > size) bits.fill(0, 0, size);
    else for (let i = 0; i < ends.length; i++) bits[(ends[i] + step) >>> 5] = 0;
  }
  return lists;
}

/** The places in a kept list of the ascending `wanted` documents, or `undefined` if scanning is as quick. */
export function placesIn(list: Occurrences, wanted: number[]): number[] | undefined {
  const { documents } = list;
  if (!('terms' in list) || documents.length < wanted.length * 32) return undefined;
  const places: number[] = [];
  let from = 0;
  for (const document of wanted) {
    const group = document >> NEIGHBOURHOOD_BITS;
    from = firstNotBelow(from, documents.length, (i) => documents[i] >> NEIGHBOURHOOD_BITS < group);
    for (let i = from; i < documents.length && documents[i] >> NEIGHBOURHOOD_BITS === group; i++) {
      if (documents[i] === document) places.push(i);
    }
  }
  return places;
}

const NONE = new Int32Array(0);
const found = new IntList();

/** The places in `values` whose bit is set. The result is good until the next call. */
export function marked(bits: Int32Array, values: Int32Array): Int32Array {
  found.length = 0;
  for (let i = 0; i < values.length; i++) {
    if ((bits[values[i] >>> 5] & (1 << (values[i] & 31))) !== 0) found.push(i);
  }
  return found.length === 0 ? NONE : found.view();
}
