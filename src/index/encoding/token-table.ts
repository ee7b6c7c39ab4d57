import type { Pacer } from '../../async/pacer';
import type { Range } from '../pages/blob';
import type { BlobReader } from '../pages/blob-reader';
import type { Arena } from './arena';
import { readBucket, writeBuckets } from './buckets';
import { ByteReader, ByteWriter, varintSize } from './bytes';
import { bucketHash, fingerprint } from './hash';
import { HashRows } from './building/hash-rows';

/** A token as a table knows it. A search hashes it once, for all segments. */
export interface TokenKey {
  bucket: number;
  fingerprint: number;
}

export function tokenKey(token: string): TokenKey {
  return { bucket: bucketHash(token), fingerprint: fingerprint(token) };
}

/** Writes a {@link TokenTable}. */
export class TokenTableWriter {
  private readonly rows = new HashRows();

  /** Values must not fall from one call to the next. */
  add(token: string, value: number): void {
    this.rows.add(bucketHash(token), fingerprint(token), value);
  }

  /** Each entry is a fingerprint, the size of its list in bytes, and the gaps between its values. */
  async write(out: ByteWriter, pacer: Pacer): Promise<Range> {
    const rows = await this.rows.sort(pacer);
    const writeEntry = (from: number, to: number): void => {
      let size = varintSize(rows.value(from));
      for (let i = from + 1; i < to; i++) size += varintSize(rows.value(i) - rows.value(i - 1));
      out.int32(rows.key(from));
      out.varint(size);
      out.varint(rows.value(from));
      for (let i = from + 1; i < to; i++) out.varint(rows.value(i) - rows.value(i - 1));
    };
    return writeBuckets(out, rows, writeEntry, pacer);
  }
}

/** A token's values, not yet decoded. */
export class ValueList {
  /** Its size in bytes: at least the number of its values, and a measure of how common it is. */
  readonly size: number;
  private readonly gaps: Buffer;

  constructor(gaps: Buffer) {
    this.gaps = gaps;
    this.size = gaps.length;
  }

  /** The distinct values, ascending. */
  decode(arena?: Arena): Int32Array {
    const values = arena?.ints(this.size) ?? new Int32Array(this.size);
    const gaps = new ByteReader(this.gaps);
    let length = 0;
    let value = 0;
    while (!gaps.done) {
      const gap = gaps.varint();
      value += gap;
      // A gap of 0 repeats a value, unless it is the first.
      if (gap > 0 || length === 0) values[length++] = value;
    }
    return values.subarray(0, length);
  }

  /** Those of some ascending values that it has too. They are moved to the front of their array. */
  keepCommon(values: Int32Array): Int32Array {
    const gaps = new ByteReader(this.gaps);
    let own = gaps.varint();
    let length = 0;
    for (let i = 0; i < values.length; i++) {
      while (own < values[i] && !gaps.done) own += gaps.varint();
      if (own === values[i]) values[length++] = own;
    }
    return values.subarray(0, length);
  }

  /** Visits the distinct values, ascending, each with how often it was added. */
  forEach(visit: (value: number, frequency: number) => void): void {
    const gaps = new ByteReader(this.gaps);
    let value = gaps.varint();
    let frequency = 1;
    while (!gaps.done) {
      const gap = gaps.varint();
      if (gap > 0) visit(value, frequency);
      value += gap;
      frequency = gap > 0 ? 1 : frequency + 1;
    }
    visit(value, frequency);
  }
}

/** Two tokens in one bucket can have the same fingerprint, and then each finds the values of both. */
function merge(lists: Buffer[]): Buffer {
  const values: number[] = [];
  for (const list of lists) {
    new ValueList(list).forEach((value, frequency) => {
      for (let i = 0; i < frequency; i++) values.push(value);
    });
  }
  const merged = new ByteWriter();
  merged.gaps(new Int32Array(values).sort(), 0, values.length);
  return merged.finish();
}

/**
 * A map from tokens to ascending lists of numbers. It keeps two hashes of each token and not the
 * token itself, so a lookup matches falsely less than once in 100 million.
 */
export class TokenTable {
  private readonly blob: BlobReader;
  private readonly buckets: Range;

  constructor(blob: BlobReader, buckets: Range) {
    this.blob = blob;
    this.buckets = buckets;
  }

  find(key: TokenKey): ValueList | undefined {
    const entries = readBucket(this.blob, this.buckets, key.bucket);
    const found: Buffer[] = [];
    while (!entries.done) {
      const matches = entries.int32() === key.fingerprint;
      const size = Math.max(0, entries.varint());
      if (matches) found.push(entries.raw(size));
      else entries.at += size;
    }
    if (found.length === 0) return undefined;
    return new ValueList(found.length === 1 ? found[0] : merge(found));
  }
}
