import { Pacer } from '../../model/pacer';
import { decodeRecord, type StoredRecord } from '../../model/record';
import type { Store } from '../../store/store';
import { type BlobRef, pageCount, pageSize, UnreadablePage } from '../pages/blob';
import { readRecordColumns } from '../components/columns';
import { fetchPages } from '../pages/page-cache';
import type { Reader } from '../pages/reader';
import { columnsOf, type SearchIndex } from '../search-index';
import type { Segment, State } from '../commit/state';

const BYTES_PER_READ = 1024 * 1024;
const NEWLINE = 0x0a;

/** One record's line, through the page cache. */
export function readLine(reader: Reader, segment: Segment, ordinal: number): string | undefined {
  const offsets = readRecordColumns(reader, columnsOf(segment))?.offsets;
  return (
    offsets && reader.bytes(segment.records, offsets[ordinal], offsets[ordinal + 1] - 1)?.toString()
  );
}

/** A whole blob from the store itself, past every cache. */
export async function readBlob(store: Store, blob: BlobRef): Promise<Buffer> {
  const data = Buffer.allocUnsafe(blob.bytes);
  const step = BYTES_PER_READ / pageSize(blob.collection);
  for (let first = 0, at = 0; first < pageCount(blob); first += step) {
    const length = Math.min(step, pageCount(blob) - first);
    const requests = Array.from({ length }, (_, i) => ({ blob, page: first + i }));
    for (const page of await fetchPages(store, requests)) at += page.copy(data, at);
  }
  return data;
}

/** Every line of a segment by ordinal, deleted ones too. It needs nothing but the records blob. */
export async function readAllLines(store: Store, segment: Segment): Promise<string[]> {
  const data = await readBlob(store, segment.records);
  const pacer = new Pacer();
  const lines: string[] = [];
  for (let at = 0; at < data.length;) {
    const end = data.indexOf(NEWLINE, at);
    lines.push(data.toString('utf8', at, end));
    at = end + 1;
    if (pacer.due()) await pacer.rest();
  }
  return lines;
}

/** Like {@link readAllLines}, with `undefined` for each line on a lost page. */
export async function salvageLines(
  index: SearchIndex,
  segment: Segment,
): Promise<(string | undefined)[]> {
  const reader = index.reader();
  const lines: (string | undefined)[] = [];
  await reader.settle(() => readRecordColumns(reader, columnsOf(segment)));
  for (let ordinal = 0; ordinal < segment.count; ordinal++) {
    try {
      lines.push(await reader.settle(() => readLine(reader, segment, ordinal)));
    } catch (error) {
      if (!(error instanceof UnreadablePage)) throw error;
      lines.push(undefined);
    }
  }
  return lines;
}

/** Every live record of a state, with one segment in memory at a time. */
export async function* scanRecords(store: Store, state: State): AsyncGenerator<StoredRecord> {
  const pacer = new Pacer();
  for (const line of state.tail.values()) yield decodeRecord(line);
  for (const segment of state.segments) {
    for (const [ordinal, line] of (await readAllLines(store, segment)).entries()) {
      if (!segment.deleted.has(ordinal)) yield decodeRecord(line);
      if (pacer.due()) await pacer.rest();
    }
  }
}
