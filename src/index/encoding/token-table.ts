import type { Pacer } from '../../model/pacer';
import type { Blob, Range } from '../pages/blob';
import { ByteReader, type ByteWriter, varintSize } from './bytes';
import { hashToken, tokenHash } from './hash';
import { groupBy, IntList } from './int-list';
import type { Decoder, Reader } from '../pages/reader';

/**
 * A map from tokens to ascending lists of numbers. Tokens are kept as hashes: one picks a bucket
 * and the other names the entry in it, so a false match has a chance below 1 in 60 million.
 */
export interface TokenTable {
  /** The offsets of the buckets, and their end. */
  buckets: Range;
}

const ENTRIES_PER_BUCKET = 32;
const RADIX_BITS = 11;

export class TokenTableWriter {
  private readonly names = new IntList();
  private readonly spread = new IntList();
  private readonly values = new IntList();

  /** Values must not fall from one call to the next. */
  add(token: string, value: number): void {
    hashToken(token);
    this.names.push(tokenHash[0]);
    this.spread.push(tokenHash[1]);
    this.values.push(value);
  }

  async write(out: ByteWriter, pacer: Pacer): Promise<TokenTable> {
    let [names, values, spread] = [this.names.view(), this.values.view(), this.spread.view()];
    for (let shift = 0; shift < 32; shift += RADIX_BITS) {
      [names, values, spread] = groupBy(
        names,
        1 << RADIX_BITS,
        [names, values, spread],
        shift,
        (1 << RADIX_BITS) - 1,
      ).carried;
      if (pacer.due()) await pacer.rest();
    }
    let distinct = 0;
    for (let i = 0; i < names.length; i++) if (i === 0 || names[i] !== names[i - 1]) distinct++;
    const count = 2 ** Math.ceil(Math.log2(Math.max(1, distinct / ENTRIES_PER_BUCKET)));
    const { carried, starts } = groupBy(spread, count, [names, values], 0, count - 1);

    const offsets = [out.length];
    for (let bucket = 0; bucket < count; bucket++) {
      writeBucket(out, carried, starts[bucket], starts[bucket + 1]);
      offsets.push(out.length);
      if (pacer.due()) await pacer.rest();
    }
    const start = out.length;
    for (const offset of offsets) out.int32(offset);
    return { buckets: [start, out.length] };
  }
}

/** Each entry is its name, the size of its list in bytes, and the gaps between its values. */
function writeBucket(
  out: ByteWriter,
  [names, values]: Int32Array[],
  from: number,
  to: number,
): void {
  while (from < to) {
    let end = from + 1;
    let size = varintSize(values[from]);
    for (; end < to && names[end] === names[from]; end++)
      size += varintSize(values[end] - values[end - 1]);
    out.int32(names[from]);
    out.varint(size);
    out.varint(values[from]);
    while (++from < end) out.varint(values[from] - values[from - 1]);
  }
}

const OFFSETS: Decoder<Int32Array> = {
  decode(bytes: Buffer): Int32Array {
    const offsets = new Int32Array(bytes.length >> 2);
    for (let i = 0; i < offsets.length; i++) offsets[i] = bytes.readInt32LE(i * 4);
    return offsets;
  },
  weigh: (offsets) => offsets.byteLength,
};

export class TokenTableReader {
  private readonly reader: Reader;
  private readonly blob: Blob;
  private readonly offsets: Int32Array;

  private constructor(reader: Reader, blob: Blob, offsets: Int32Array) {
    this.reader = reader;
    this.blob = blob;
    this.offsets = offsets;
  }

  /** The table that a blob's header names. */
  static open(reader: Reader, blob: Blob): TokenTableReader | undefined {
    const table = reader.header<TokenTable>(blob);
    const offsets = table && reader.decoded(blob, table.buckets, OFFSETS);
    return offsets && new TokenTableReader(reader, blob, offsets);
  }

  /** A token's list, still encoded: its size tells how common the token is. */
  find(token: string): Buffer | undefined {
    hashToken(token);
    const name = tokenHash[0];
    const bucket = tokenHash[1] & (this.offsets.length - 2);
    const bytes = this.reader.bytes(this.blob, this.offsets[bucket], this.offsets[bucket + 1]);
    if (!bytes) return undefined;
    for (const entries = new ByteReader(bytes); !entries.done;) {
      const found = entries.int32() === name;
      const size = entries.varint();
      if (found) return bytes.subarray(entries.at, entries.at + size);
      entries.at += Math.max(0, size);
    }
    return undefined;
  }
}

export function decodeList(bytes: Buffer | undefined): number[] {
  const values: number[] = [];
  if (!bytes) return values;
  const gaps = new ByteReader(bytes);
  for (let value = 0; !gaps.done;) values.push((value += gaps.varint()));
  return values;
}
