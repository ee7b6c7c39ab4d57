import type { Pacer } from '../../../async/pacer';
import { isDate, type Value } from '../../../model/values/values';
import type { Range } from '../../pages/blob';
import type { BlobReader } from '../../pages/blob-reader';
import { columnValuesFor, type ColumnValues } from './column-values';

/** Each record has a code, and may get a float in `numbers`. */
const BYTES_PER_RECORD = 12;

/** A column's plain numbers, or its dates in ms if it has no number. A record with anything else has NaN. */
export interface Numbers {
  areDates: boolean;
  byRecord: Float64Array;
}

function numbersOf({ size, values, codes }: AttributeColumn): Numbers {
  const numbers = new Float64Array(size).fill(NaN);
  const dates = new Float64Array(size).fill(NaN);
  let areDates = true;
  for (let code = 1; code < size; code++) {
    const value = values.at(code);
    if (isDate(value)) dates[code] = value.d;
    if (typeof value !== 'number') continue;
    numbers[code] = value;
    areDates = false;
  }
  const byCode = areDates ? dates : numbers;
  const byRecord = new Float64Array(codes.length);
  for (let record = 0; record < codes.length; record++) byRecord[record] = byCode[codes[record]];
  return { areDates, byRecord };
}

/** One top-level attribute of every record, for sorting, counting and testing. */
export class AttributeColumn {
  readonly bytes: number;
  /** It is filled by {@link decode}. */
  readonly values: ColumnValues;
  /** How many codes there are. */
  readonly size: number;
  /** Each record's code in `values`. */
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
    this.blob = blob;
    this.codes = codes;
    this.size = highest + 1;
    this.values = columnValuesFor(this.size, this.undecoded);
    this.bytes = recordCount * BYTES_PER_RECORD + this.values.bytes;
  }

  /**
   * Prices and dates have nearly as many values as records. Going through `codes` and `values` misses
   * the processor's cache twice for each, and this array is read straight through.
   */
  get numbers(): Numbers {
    this.knownNumbers ??= numbersOf(this);
    return this.knownNumbers;
  }

  /** Fills `values`. Megabytes of objects would hold the event loop if they were parsed at once. */
  async decode(pacer: Pacer): Promise<this> {
    while (this.undecoded.length > 0) {
      for (const value of this.parse(this.undecoded[0])) this.values.add(value);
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
