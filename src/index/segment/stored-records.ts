import uniq from 'lodash/uniq';
import { Pacer } from '../../async/pacer';
import { baseKey, decodeRecord, type StoredRecord } from '../../model/record';
import type { StoredBase } from '../../model/values/values';
import { COLUMNS_COLLECTION } from '../../store/store';
import type { Segment, State } from '../commit/state';
import { RecordTable } from '../components/columns/record-table';
import { hashBase } from '../encoding/hash';
import { type BlobRef, pageCount, pageSize, UnreadablePage } from '../pages/blob';
import { BlobReader } from '../pages/blob-reader';
import { readAll } from '../pages/missing-pages';
import type { PageCache } from '../pages/page-cache';
import { pagesPerRead } from '../pages/page-fetcher';
import type { SegmentReader } from './segment-reader';

export const NEWLINE = 0x0a;
const BYTES_PER_BATCH = 1024 * 1024;

/** A record of a segment whose columns are open. */
export interface RecordAddress {
  reader: SegmentReader;
  record: number;
}

function* inBatches<T extends RecordAddress>(addresses: readonly T[]): Generator<T[]> {
  let batch: T[] = [];
  let bytes = 0;
  for (const address of addresses) {
    const { columns, segment } = address.reader;
    const [start, end] = columns.records.lineRange(address.record);
    // Pages are fetched whole, so a record can cost a page more than its line.
    bytes += end - start + pageSize(segment.records);
    batch.push(address);
    if (bytes < BYTES_PER_BATCH) continue;
    yield batch;
    batch = [];
    bytes = 0;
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
  const lineAt = (address: T): [T, string] => [address, address.reader.line(address.record)];
  let previous: Promise<[T, string][]> | undefined;
  for (const batch of inBatches(addresses)) {
    const lines = await previous;
    previous = batch[0].reader.cache.withPages(() => readAll(batch, lineAt));
    previous.catch(() => undefined); // It is awaited next, unless the caller stops.
    if (lines) yield lines;
  }
  if (previous) yield await previous;
}

/** The `wanted` records of a segment that have one of these bases, with their ordinals. */
export async function* recordsWithBases(
  reader: SegmentReader,
  bases: readonly StoredBase[],
  wanted: (record: number) => boolean,
  pacer = new Pacer(),
): AsyncGenerator<[ordinal: number, record: StoredRecord]> {
  const { records } = await reader.cache.withPages(() => reader.columns);
  const keys = new Set(bases.map(baseKey));
  const candidates = uniq(bases.map(hashBase)).flatMap((hash) => records.withHash(hash));
  const addresses = candidates.filter(wanted).map((record) => ({ reader, record }));
  for await (const batch of readLines(addresses)) {
    for (const [{ record }, line] of batch) {
      const stored = decodeRecord(line);
      if (keys.has(baseKey(stored.base))) yield [record, stored];
    }
    if (pacer.due()) await pacer.rest();
  }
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
  const table = await cache.withPages(() => new RecordTable(new BlobReader(columns, cache)));
  const blob = new BlobReader(records, cache);
  const pacer = new Pacer();
  const lines: [number, string][] = [];
  for (let record = 0; record < count; record++) {
    try {
      lines.push([record, await cache.withPages(() => blob.text(...table.lineRange(record)))]);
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
