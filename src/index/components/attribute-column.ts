import type { Pacer } from '../../model/pacer';
import { isDate, type Value } from '../../model/values';
import type { Range } from '../pages/blob';
import type { BlobReader } from '../pages/blob-reader';

/** A code, and room for a number. */
const BYTES_PER_RECORD = 12;
const BYTES_PER_VALUE = 32;
/** As objects and arrays, values take several times as much as their JSON. */
const BYTES_PER_NESTED_BYTE = 5;

/** A column's plain numbers, or its dates in ms if it has no number. A record with anything else has NaN. */
export interface Numbers {
  areDates: boolean;
  byRecord: Float64Array;
}

function numbersOf(values: (Value | undefined)[], codes: Int32Array): Numbers {
  const areDates = !values.some((value) => typeof value === 'number');
  const byCode = new Float64Array(values.length).fill(NaN);
  values.forEach((value, code) => {
    if (typeof value === 'number') byCode[code] = value;
    else if (areDates && isDate(value)) byCode[code] = value.d;
  });
  const byRecord = new Float64Array(codes.length);
  for (let record = 0; record < codes.length; record++) byRecord[record] = byCode[codes[record]];
  return { areDates, byRecord };
}

/** One top-level attribute of every record, for sorting, counting and testing. */
export class AttributeColumn {
  readonly bytes: number;
  /** The distinct values, after `undefined` for a record that lacks the attribute. See {@link decode}. */
  readonly values: (Value | undefined)[] = [undefined];
  /** Each record's place in `values`. */
  readonly codes: Int32Array;
  private readonly blob: BlobReader;
  /** Runs of values that are still JSON. */
  private readonly undecoded: Buffer[] = [];
  private knownNumbers: Numbers | undefined;

  constructor(blob: BlobReader, [start, end]: Range, recordCount: number) {
    const input = blob.read(start, end);
    for (let size = input.varint(); size > 0; size = input.varint()) {
      this.undecoded.push(input.raw(size));
    }
    const codes = new Int32Array(recordCount);
    let highest = 0;
    for (let record = 0; !input.done;) {
      record += input.varint();
      codes[record] = input.varint();
      highest = Math.max(highest, codes[record]);
    }
    const isNested = this.undecoded.some((json) => json.includes('{"m":'));
    const valueBytes = (end - start) * (isNested ? BYTES_PER_NESTED_BYTE : 1);
    this.blob = blob;
    this.codes = codes;
    this.bytes = recordCount * BYTES_PER_RECORD + highest * BYTES_PER_VALUE + valueBytes;
  }

  /**
   * Prices and dates have nearly as many values as records. Going through `codes` and `values` misses
   * the processor's cache twice for each, and this array is read straight through.
   */
  get numbers(): Numbers {
    return (this.knownNumbers ??= numbersOf(this.values, this.codes));
  }

  /** Fills `values`. Megabytes of objects would hold the event loop if they were parsed at once. */
  async decode(pacer: Pacer): Promise<this> {
    while (this.undecoded.length > 0) {
      for (const value of this.parse(this.undecoded[0])) this.values.push(value);
      this.undecoded.shift();
      if (pacer.due()) await pacer.rest();
    }
    return this;
  }

  private parse(json: Buffer): Value[] {
    try {
      return [...JSON.parse(json.toString())];
    } catch (error) {
      throw this.blob.damaged(error);
    }
  }
}
