import once from 'lodash/once';
import type { Pacer } from '../../../async/pacer';
import type { Value } from '../../../model/values/values';
import { type LoadedNumbers, StoredNumbers } from '../../encoding/stored-numbers';
import type { BlobReader } from '../../pages/blob-reader';
import { readEach } from '../../pages/missing-pages';
import {
  type AttributeColumn,
  type LoadedColumn,
  type LoadOptions,
  NO_NUMBERS,
} from './attribute-column';
import type { CommonLayout } from './attributes-layout';
import { bytesOfValues, flatValue, parseValues } from './column-values';

/** With so many reads for each block, taking all blocks is quicker than finding those that are needed. */
const READS_PER_BLOCK = 16;

interface Block {
  bytes: number;
  values: Value[];
}

/** The blocks of a column's values that one step of an operation has loaded. */
class LoadedBlocks {
  private readonly blob: BlobReader;
  private readonly starts: StoredNumbers;
  private readonly bits: number;
  private readonly blocks: (Value[] | undefined)[];

  constructor(blob: BlobReader, starts: StoredNumbers, bits: number) {
    this.blob = blob;
    this.starts = starts;
    this.bits = bits;
    this.blocks = new Array<Value[] | undefined>(starts.count - 1);
  }

  at(code: number): Value | undefined {
    if (code === 0) return undefined;
    const values = this.blocks[(code - 1) >>> this.bits];
    if (!values) throw new RangeError(`The value ${code} was read without having been loaded.`);
    return values[(code - 1) & ((1 << this.bits) - 1)];
  }

  /** Takes all blocks, if they are decoded and so many `reads` will follow that picking would not pay. */
  takeAllIfHandy(reads: number): boolean {
    const { blocks, blob } = this;
    const starts = reads >= blocks.length * READS_PER_BLOCK && this.starts.allIfHandy(Infinity);
    if (!starts) return false;
    for (let block = 0; block < blocks.length; block++) {
      blocks[block] ??= blob.ifDecoded<Block>(starts.at(block))?.values;
      if (!blocks[block]) return false;
    }
    return true;
  }

  /** It reads pages. What it has decoded stays when it is run again. */
  load(codes: Int32Array, isOnce: boolean): void {
    const { blocks, bits } = this;
    const lacking = new Set<number>();
    for (let i = 0; i < codes.length; i++) {
      const block = (codes[i] - 1) >>> bits;
      if (codes[i] !== 0 && blocks[block] === undefined) lacking.add(block);
    }
    readEach([...lacking], (block) => (blocks[block] = this.decode(block, isOnce).values));
  }

  private decode(block: number, isOnce: boolean): Block {
    const start = this.starts.read(block);
    const parse = (blob: BlobReader): Block => {
      const end = this.starts.read(block + 1);
      const json = blob.readOnce(start, end).raw(end - start);
      const values = parseValues(blob, json);
      return { values, bytes: bytesOfValues(values.length, [json]) };
    };
    return isOnce ? parse(this.blob) : this.blob.decoded(start, parse);
  }
}

/** The values of a column that needs no blocks. */
class FlatValues {
  constructor(
    private readonly numbers: LoadedColumn['numbers'],
    private readonly areDates: boolean,
  ) {}

  at(code: number): Value | undefined {
    return code === 0 ? undefined : flatValue(this.numbers.floatAt(code), this.areDates);
  }
}

/** The column of an attribute that many records have. Only what some records need of it is read. */
export class CommonColumn implements AttributeColumn {
  readonly size: number;
  private readonly blob: BlobReader;
  private readonly layout: CommonLayout;
  private readonly codes: StoredNumbers;
  private readonly numbers: StoredNumbers | undefined;
  private readonly blockStarts: StoredNumbers | undefined;

  constructor(blob: BlobReader, layout: CommonLayout) {
    const { size, codes, numbers, blocks } = layout;
    this.size = size;
    this.blob = blob;
    this.layout = layout;
    this.codes = new StoredNumbers(blob, codes);
    this.numbers = numbers && new StoredNumbers(blob, numbers);
    this.blockStarts = blocks && new StoredNumbers(blob, blocks.starts);
  }

  load(
    records: Int32Array,
    pacer: Pacer,
    { isOnce = false }: LoadOptions = {},
  ): Promise<LoadedColumn> {
    const { blob, blockStarts } = this;
    const { areDates, blocks: layout } = this.layout;
    const blocks = blockStarts && new LoadedBlocks(blob, blockStarts, layout!.bits);
    let codes: LoadedNumbers | undefined;
    const ownCodes = once(() => codes!.gather(records));
    return blob.cache.withPages(() => {
      codes ??= this.codes.load(records);
      const numbers = this.numbers
        ? (this.numbers.allIfHandy(records.length) ?? this.numbers.load(ownCodes()))
        : NO_NUMBERS;
      if (blocks && !blocks.takeAllIfHandy(records.length)) blocks.load(ownCodes(), isOnce);
      return { codes, numbers, areDates, values: blocks ?? new FlatValues(numbers, areDates) };
    }, pacer);
  }
}
