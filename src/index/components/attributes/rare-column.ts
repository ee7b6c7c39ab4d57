import type { Pacer } from '../../../async/pacer';
import { IntList } from '../../encoding/building/int-list';
import type { ByteReader, ByteWriter } from '../../encoding/bytes';
import { countBits, wordsFor } from '../../encoding/record-set';
import type { Range } from '../../pages/blob';
import type { BlobReader } from '../../pages/blob-reader';
import { type AttributeColumn, type LoadedColumn, numbersOf } from './attribute-column';
import type { ColumnCells } from './attributes-layout';
import { columnValuesFor, type ColumnValues, parseValues } from './column-values';

const CHARACTERS_PER_RUN = 65_536;

/**
 * Writes the values as JSON arrays that a reader can parse one at a time, and an empty text. Then come
 * a gap and a code for each record that has one.
 */
export async function writeRareColumn(
  out: ByteWriter,
  { values, records, codes }: ColumnCells,
  pacer: Pacer,
): Promise<Range> {
  const start = out.length;
  let run = '';
  for (const json of values) {
    run += run === '' ? json : `,${json}`;
    if (run.length < CHARACTERS_PER_RUN) continue;
    out.sizedText(`[${run}]`);
    run = '';
    if (pacer.due()) await pacer.rest();
  }
  out.sizedText(`[${run}]`);
  out.sizedText('');
  for (let row = 0; row < records.length; row++) {
    out.varint(row > 0 ? records[row] - records[row - 1] : records[row]);
    out.varint(codes[row]);
  }
  return [start, out.length];
}

/** The codes of the few records that have one. A record's is found by counting those before it. */
class SparseCodes {
  readonly bytes: number;
  readonly highest: number = 0;
  private readonly bits: Int32Array;
  /** For each word of `bits`, how many bits the earlier ones have. */
  private readonly before: Int32Array;
  private readonly codes: Int32Array;

  constructor(input: ByteReader, recordCount: number) {
    const bits = new Int32Array(wordsFor(recordCount));
    const codes = new IntList();
    for (let record = 0; !input.done;) {
      record += input.varint();
      bits[record >>> 5] |= 1 << (record & 31);
      codes.push(input.varint());
      this.highest = Math.max(this.highest, codes.items[codes.length - 1]);
    }
    if (this.highest > codes.length) throw new RangeError('There are more codes than records.');
    const before = new Int32Array(bits.length);
    for (let i = 1; i < bits.length; i++) before[i] = before[i - 1] + countBits(bits[i - 1]);
    this.bits = bits;
    this.before = before;
    this.codes = codes.view().slice();
    this.bytes = bits.byteLength + before.byteLength + this.codes.byteLength;
  }

  at(record: number): number {
    const word = this.bits[record >>> 5];
    const bit = 1 << (record & 31);
    if ((word & bit) === 0) return 0;
    return this.codes[this.before[record >>> 5] + countBits(word & ((bit - 1) | 0))];
  }
}

/**
 * A column that is read whole. An attribute that few records have is stored so, since a code for each
 * record would mostly be 0. In format 2, every attribute was.
 */
export class RareColumn implements AttributeColumn {
  readonly bytes: number;
  readonly size: number;
  private readonly blob: BlobReader;
  private readonly codes: SparseCodes;
  private readonly values: ColumnValues;
  /** Runs of values that are still JSON. */
  private readonly undecoded: Buffer[] = [];
  private loaded: LoadedColumn | undefined;

  constructor(blob: BlobReader, [start, end]: Range, recordCount: number) {
    const input = blob.read(start, end);
    for (let size = input.varint(); size > 0; size = input.varint()) {
      this.undecoded.push(input.raw(size));
    }
    this.blob = blob;
    this.codes = new SparseCodes(input, recordCount);
    this.size = this.codes.highest + 1;
    this.values = columnValuesFor(this.size, this.undecoded);
    this.bytes = this.codes.bytes + this.values.bytes + this.size * Float64Array.BYTES_PER_ELEMENT;
  }

  /** Megabytes of objects would hold the event loop if they were parsed at once. */
  async load(_: Int32Array, pacer: Pacer): Promise<LoadedColumn> {
    const { codes, values, undecoded } = this;
    while (undecoded.length > 0) {
      for (const value of parseValues(this.blob, undecoded[0])) values.add(value);
      undecoded.shift();
      if (pacer.due()) await pacer.rest();
    }
    if (this.loaded) return this.loaded;
    const { byCode, areDates } = numbersOf(this.size, values);
    this.loaded = { codes, values, numbers: { floatAt: (code) => byCode[code] }, areDates };
    return this.loaded;
  }
}
