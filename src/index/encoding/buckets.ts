import type { Pacer } from '../../async/pacer';
import type { Range } from '../pages/blob';
import type { BlobReader } from '../pages/blob-reader';
import type { ByteReader, ByteWriter } from './bytes';
import type { SortedRows } from './building/hash-rows';

// A stored hash table: its entries bucket by bucket, and then the buckets' offsets and their end.

/** Counted in rows, so that a bucket of long lists has few entries for a lookup to step over. */
const ROWS_PER_BUCKET = 32;
const ROWS_AT_ONCE = 16_384;
const OFFSET_BYTES = 4;

/** The hash's high bits. `count` is a power of two. */
function bucketOf(hash: number, count: number): number {
  // It takes two shifts, because one of 32 bits, for a single bucket, would shift by none.
  return (hash >>> 1) >>> Math.clz32(count);
}

/** Where the rows end that have the hash and the key of the row `from`. */
function endOfEntry(rows: SortedRows, from: number): number {
  const hash = rows.hash(from);
  const key = rows.key(from);
  let to = from + 1;
  while (to < rows.length && rows.hash(to) === hash && rows.key(to) === key) to++;
  return to;
}

/** Writes an entry for each run of rows with one hash and key. Gives the range of the offsets. */
export async function writeBuckets(
  out: ByteWriter,
  rows: SortedRows,
  writeEntry: (from: number, to: number) => void,
  pacer: Pacer,
): Promise<Range> {
  const count = 2 ** Math.ceil(Math.log2(Math.max(1, rows.length / ROWS_PER_BUCKET)));
  const offsets = new Int32Array(count + 1);
  let nextBucket = 0;
  let row = 0;
  await pacer.inSteps(rows.length, ROWS_AT_ONCE, (_, until) => {
    while (row < until) {
      const bucket = bucketOf(rows.hash(row), count);
      for (; nextBucket <= bucket; nextBucket++) offsets[nextBucket] = out.length;
      const end = endOfEntry(rows, row);
      writeEntry(row, end);
      row = end;
    }
  });
  offsets.fill(out.length, nextBucket);
  return out.section(() => out.fixedAll(offsets, 0, offsets.length, OFFSET_BYTES));
}

/** The entries that share a bucket with this hash. */
export function readBucket(blob: BlobReader, offsets: Range, hash: number): ByteReader {
  const [start, end] = offsets;
  const count = (end - start) / OFFSET_BYTES - 1;
  const at = start + bucketOf(hash, count) * OFFSET_BYTES;
  const bounds = blob.read(at, at + 2 * OFFSET_BYTES);
  const from = bounds.int32();
  const to = bounds.int32();
  return blob.read(from, to);
}
