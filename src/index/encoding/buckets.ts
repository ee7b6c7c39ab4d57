import type { Pacer } from '../../model/pacer';
import type { Range } from '../pages/blob';
import type { BlobReader } from '../pages/blob-reader';
import type { ByteReader, ByteWriter } from './bytes';
import { groupByKey } from './counting-sort';

// A stored hash table: its entries bucket by bucket, and then the buckets' offsets and their end.

const ENTRIES_PER_BUCKET = 16;
const LARGE_ENTRY = 1024;

/** Writes an entry for each hash, by its number. Gives the range of the offsets. */
export async function writeBuckets(
  out: ByteWriter,
  hashes: Int32Array,
  writeEntry: (entry: number) => void,
  pacer: Pacer,
): Promise<Range> {
  const count = 2 ** Math.ceil(Math.log2(Math.max(1, hashes.length / ENTRIES_PER_BUCKET)));
  const buckets = new Int32Array(hashes.length);
  const numbers = new Int32Array(hashes.length);
  for (let entry = 0; entry < hashes.length; entry++) {
    buckets[entry] = hashes[entry] & (count - 1);
    numbers[entry] = entry;
  }
  const { columns, starts } = await groupByKey(buckets, count, [numbers], pacer);
  const [entries] = columns;
  const offsets = [out.length];
  for (let bucket = 0; bucket < count; bucket++) {
    for (let i = starts[bucket]; i < starts[bucket + 1]; i++) {
      const before = out.length;
      writeEntry(entries[i]);
      // One entry can have millions of values, and most have one.
      if ((i === starts[bucket] || out.length - before > LARGE_ENTRY) && pacer.due())
        await pacer.rest();
    }
    offsets.push(out.length);
  }
  const start = out.length;
  for (const offset of offsets) out.int32(offset);
  return [start, out.length];
}

/** The entries that share a bucket with this hash. */
export function readBucket(blob: BlobReader, [start, end]: Range, hash: number): ByteReader {
  const count = (end - start) / 4 - 1;
  const at = start + (hash & (count - 1)) * 4;
  const offsets = blob.read(at, at + 8);
  const from = offsets.int32();
  return blob.read(from, offsets.int32());
}
