import { spanOf } from '../analysis/word';
import { ByteReader } from '../index/bytes';
import { DOCUMENT_STRIDE, START } from '../index/columns';
import { IntList } from '../index/int-list';
import type { Source } from './source';

/** Places in one segment, in no particular order. A document is listed once for each place in it. */
export interface Occurrences {
  documents: Int32Array;
  /** Positions in the segment. Only `fullword` postings have them. */
  starts: Int32Array | undefined;
  /** How many positions each takes. */
  span: number;
}

/** A term this common is kept decoded; decoding a rarer one costs less than finding it in a cache. */
const CACHED_FROM = 512;

function allocate(count: number, span: number): Occurrences {
  const both = new Int32Array(count * 2);
  return { documents: both.subarray(0, count), starts: both.subarray(count), span };
}

function decodeInto(into: Occurrences, at: number, bytes: Buffer, columns: Int32Array): number {
  const { documents } = into;
  const starts = into.starts!;
  const input = new ByteReader(bytes);
  for (let document = 0, start = 0; !input.done; at++) {
    const gap = input.varint();
    if (gap > 0) start = columns[(document += gap) * DOCUMENT_STRIDE + START];
    documents[at] = document;
    starts[at] = start += input.varint();
  }
  return at;
}

export function readOccurrences(
  { reader, vocabulary, documents }: Source,
  terms: readonly number[],
): Occurrences[] {
  const lists: Occurrences[] = [];
  const rare: number[] = [];
  let rareCount = 0;
  for (const term of terms) {
    const count = vocabulary.count(term);
    const span = spanOf(vocabulary.flags(term));
    reader.scanned += count;
    if (count < CACHED_FROM && span === 1) {
      rare.push(term);
      rareCount += count;
      continue;
    }
    const decode = (bytes: Buffer): Occurrences => {
      const list = allocate(count, span);
      decodeInto(list, 0, bytes, documents);
      return list;
    };
    const range: [number, number] = [vocabulary.postingsStart(term), vocabulary.postingsEnd(term)];
    const list = reader.decoded(vocabulary.blob, range, { decode, weigh: () => count * 8 + 200 });
    if (list) lists.push(list);
  }
  if (rare.length === 0) return lists;
  const list = allocate(rareCount, 1);
  let at = 0;
  for (const term of rare) {
    const bytes = reader.bytes(
      vocabulary.blob,
      vocabulary.postingsStart(term),
      vocabulary.postingsEnd(term),
    );
    if (bytes) at = decodeInto(list, at, bytes, documents);
  }
  lists.push(list);
  return lists;
}

/** One bit for each position of a segment. All searches share it, since none waits while using it. */
let marks = new Int32Array(0);

/** The occurrences of `right` that come `gap` positions after one of `left`, in one document. */
export function following(
  { documents: columns }: Source,
  left: Occurrences[],
  right: Occurrences[],
  gap: number,
): Occurrences[] {
  if (left.length === 0 || right.length === 0) return [];
  const size = (columns[columns.length - DOCUMENT_STRIDE + START] >>> 5) + 1;
  if (marks.length < size) marks = new Int32Array(size);
  const bits = marks.fill(0, 0, size);
  for (const { documents, starts, span } of left) {
    if (!starts) continue;
    for (let i = 0; i < starts.length; i++) {
      const next = starts[i] + span + gap;
      if (gap > 0 && next >= columns[(documents[i] + 1) * DOCUMENT_STRIDE + START]) continue;
      bits[next >>> 5] |= 1 << (next & 31);
    }
  }
  const lists: Occurrences[] = [];
  for (const { documents, starts, span } of right) {
    if (!starts) continue;
    let kept: [IntList, IntList] | undefined;
    for (let i = 0; i < starts.length; i++) {
      if ((bits[starts[i] >>> 5] & (1 << (starts[i] & 31))) === 0) continue;
      kept ??= [new IntList(), new IntList()];
      kept[0].push(documents[i]);
      kept[1].push(starts[i]);
    }
    if (kept) lists.push({ documents: kept[0].view(), starts: kept[1].view(), span });
  }
  return lists;
}
