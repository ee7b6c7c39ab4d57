import chunk from 'lodash/chunk';
import uniq from 'lodash/uniq';
import { Pacer } from '../../async/pacer';
import { sideBySide } from '../../async/side-by-side';
import {
  baseKey,
  decodeRecord,
  recordKey,
  type StoredName,
  type StoredRecord,
} from '../../model/record';
import type { StoredBase } from '../../model/values/values';
import { COLUMNS_COLLECTION } from '../../store/store';
import type { Segment, State } from '../commit/state';
import type { Hit } from '../components/columns/base-table';
import { lineStartsIn } from '../components/columns/columns';
import { hashBase } from '../encoding/hash';
import type { RecordSet } from '../encoding/record-set';
import { type BlobRef, pageCount, pageSize, type Range, UnreadablePage } from '../pages/blob';
import { BlobReader } from '../pages/blob-reader';
import { readAll } from '../pages/missing-pages';
import type { PageCache } from '../pages/page-cache';
import { pagesPerRead } from '../pages/page-fetcher';
import type { SegmentReader } from './segment-reader';

export const NEWLINE = 0x0a;
const BYTES_PER_BATCH = 1024 * 1024;
const RANGES_AT_ONCE = 1024;
/** So many hashes are sought at a time, over all segments. */
const LOOKUPS_AT_ONCE = 8192;

/** A record of a segment. */
export interface RecordAddress {
  reader: SegmentReader;
  record: number;
}

type Placed<T> = [address: T, line: Range];

async function* inBatches<T extends RecordAddress>(
  addresses: readonly T[],
): AsyncGenerator<Placed<T>[]> {
  const place = (address: T): Placed<T> => [
    address,
    address.reader.columns.lineRange(address.record),
  ];
  let batch: Placed<T>[] = [];
  let bytes = 0;
  for (const some of chunk(addresses, RANGES_AT_ONCE)) {
    for (const placed of await some[0].reader.cache.withPages(() => readAll(some, place))) {
      const [{ reader }, [start, end]] = placed;
      // Pages are fetched whole, so a record can cost a page more than its line.
      bytes += end - start + pageSize(reader.segment.records);
      batch.push(placed);
      if (bytes < BYTES_PER_BATCH) continue;
      yield batch;
      batch = [];
      bytes = 0;
    }
  }
  if (batch.length > 0) yield batch;
}

/**
 * Reads records through the page cache, in batches that are bounded in bytes. MongoDB fetches the
 * next batch while the caller works on one.
 */
export async function* readLines<T extends RecordAddress>(
  addresses: readonly T[],
): AsyncGenerator<[address: T, line: string][]> {
  const lineAt = ([address, range]: Placed<T>): [T, string] => [
    address,
    address.reader.text(range),
  ];
  let previous: Promise<[T, string][]> | undefined;
  for await (const batch of inBatches(addresses)) {
    const lines = await previous;
    previous = batch[0][0].reader.cache.withPages(() => readAll(batch, lineAt));
    previous.catch(() => undefined); // It is awaited next, unless the caller stops.
    if (lines) yield lines;
  }
  if (previous) yield await previous;
}

/**
 * For each segment, the records whose bases have one of the distinct hashes. A few hashes are sought in
 * all segments side by side, so that those share round trips.
 */
export async function findHashesIn(
  readers: readonly SegmentReader[],
  hashes: Int32Array,
  pacer: Pacer,
): Promise<Hit[][]> {
  const findIn = async (reader: SegmentReader): Promise<Hit[]> => {
    const hits: Hit[] = [];
    for (let from = 0; from < hashes.length; from += LOOKUPS_AT_ONCE) {
      const some = hashes.subarray(from, from + LOOKUPS_AT_ONCE);
      const found = await reader.cache.withPages(() => reader.columns.withHashes(some), pacer);
      for (const [place, record] of found) hits.push([from + place, record]);
    }
    return hits;
  };
  const hits: Hit[][] = [];
  for (const group of chunk(readers, Math.ceil(LOOKUPS_AT_ONCE / (hashes.length || 1))))
    hits.push(...(await sideBySide(group, findIn)));
  return hits;
}

/** The `wanted` records of a segment that have one of these bases, with their ordinals. */
export async function* recordsWithBases(
  reader: SegmentReader,
  bases: readonly StoredBase[],
  wanted: (record: number) => boolean,
  pacer = new Pacer(),
): AsyncGenerator<[ordinal: number, record: StoredRecord]> {
  const keys = new Set(bases.map(baseKey));
  const [hits] = await findHashesIn([reader], Int32Array.from(uniq(bases.map(hashBase))), pacer);
  const addresses = hits.flatMap(([, record]) => (wanted(record) ? { reader, record } : []));
  for await (const batch of readLines(addresses)) {
    for (const [{ record }, line] of batch) {
      const stored = decodeRecord(line);
      if (keys.has(baseKey(stored.base))) yield [record, stored];
    }
    if (pacer.due()) await pacer.rest();
  }
}

/** For each of the records `within` that has one of these names, the place of that in the list. */
export async function recordsNamed(
  reader: SegmentReader,
  names: readonly StoredName[],
  within: RecordSet,
  pacer?: Pacer,
): Promise<Map<number, number>> {
  const places = new Map(names.map(({ type, base }, place) => [recordKey(type, base), place]));
  const bases = names.map(({ base }) => base);
  const found = new Map<number, number>();
  for await (const [record, { type, base }] of recordsWithBases(
    reader,
    bases,
    (each) => within.has(each),
    pacer,
  )) {
    const place = places.get(recordKey(type, base));
    if (place !== undefined) found.set(record, place);
  }
  return found;
}

/** A whole blob from the store itself, past every cache. */
export async function readBlob({ fetcher }: PageCache, blob: BlobRef): Promise<Buffer> {
  const data = Buffer.allocUnsafe(blob.bytes);
  const step = pagesPerRead(pageSize(blob));
  for (let first = 0, at = 0; first < pageCount(blob); first += step) {
    const length = Math.min(step, pageCount(blob) - first);
    const requests = Array.from({ length }, (_, i) => ({ blob, page: first + i }));
    for (const page of await fetcher.fetch(requests)) at += page.copy(data, at);
  }
  return data;
}

function* linesIn(data: Buffer): Generator<[record: number, line: string]> {
  for (let record = 0, at = 0; at < data.length; record++) {
    const end = data.indexOf(NEWLINE, at);
    yield [record, data.toString('utf8', at, end)];
    at = end + 1;
  }
}

/** Lines with their ordinals. They are cut out as they are asked for, so they need not fit the heap. */
export type Lines = Iterable<[record: number, line: string]>;

export function* withoutOrdinals(lines: Lines): Generator<string> {
  for (const [, line] of lines) yield line;
}

/** Every line of a segment, deleted ones too. It needs nothing but the records blob. */
export async function readAllLines(cache: PageCache, segment: Segment): Promise<Lines> {
  const data = await readBlob(cache, segment.records);
  return { [Symbol.iterator]: () => linesIn(data) };
}

/**
 * Like {@link readAllLines}, without the lines on lost pages. Columns of any version
 * tell where the lines are, which matters because new ones cannot be built from damaged records.
 */
export async function salvageLines(
  cache: PageCache,
  { records, components, count }: Segment,
): Promise<Lines> {
  const columns = components.findLast(({ collection }) => collection === COLUMNS_COLLECTION)!;
  const starts = await cache.withPages(() => lineStartsIn(new BlobReader(columns, cache)));
  const blob = new BlobReader(records, cache);
  const pacer = new Pacer();
  const lines: [number, string][] = [];
  for (let record = 0; record < count; record++) {
    try {
      const read = (): string => blob.text(starts.at(record)!, starts.at(record + 1)! - 1);
      lines.push([record, await cache.withPages(read)]);
    } catch (error) {
      if (!(error instanceof UnreadablePage)) throw error;
    }
    if (pacer.due()) await pacer.rest();
  }
  return lines;
}

/** Every live record of a state, with one segment in memory at a time. */
export async function* scanRecords(cache: PageCache, state: State): AsyncGenerator<StoredRecord> {
  const pacer = new Pacer();
  for (const line of state.tail.values()) yield decodeRecord(line);
  for (const segment of state.segments) {
    for (const [ordinal, line] of await readAllLines(cache, segment)) {
      if (!segment.deleted.has(ordinal)) yield decodeRecord(line);
      if (pacer.due()) await pacer.rest();
    }
  }
}
