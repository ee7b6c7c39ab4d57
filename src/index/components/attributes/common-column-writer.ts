import type { Pacer } from '../../../async/pacer';
import { isDate, type Value } from '../../../model/values/values';
import type { ByteWriter } from '../../encoding/bytes';
import { writeFloats, writeInts } from '../../encoding/stored-numbers';
import { numbersOf } from './attribute-column';
import type { ColumnCells, CommonLayout } from './attributes-layout';

const MOST_BLOCK_BITS = 8;
/** In characters. Only a block of one value is longer. */
const LONGEST_BLOCK = 16_384;
const VALUES_AT_ONCE = 4096;

/** The JSON of a number, a date or null. */
const PLAIN = /^(?:[-\d]|\{"d":|null)/;

/** Blocks have one number of values, so that a code tells its block. It is the highest that keeps them short. */
function blockBitsFor(values: string[]): number {
  const fits = (bits: number): boolean => {
    for (let i = 0, length = 0; i < values.length; i++) {
      length = (i % (1 << bits) === 0 ? 0 : length) + values[i].length;
      if (length > LONGEST_BLOCK) return false;
    }
    return true;
  };
  let bits = MOST_BLOCK_BITS;
  while (bits > 0 && !fits(bits)) bits--;
  return bits;
}

async function writeBlocks(
  out: ByteWriter,
  values: string[],
  pacer: Pacer,
): Promise<CommonLayout['blocks']> {
  const bits = blockBitsFor(values);
  const starts = [out.length];
  await pacer.inSteps(values.length, 1 << bits, (from, to) => {
    out.text(`[${values.slice(from, to).join()}]`);
    starts.push(out.length);
  });
  return { bits, starts: writeInts(out, Int32Array.from(starts)) };
}

/** Writes what `CommonColumn` reads. */
export async function writeCommonColumn(
  out: ByteWriter,
  { values, records, codes }: ColumnCells,
  recordCount: number,
  pacer: Pacer,
): Promise<CommonLayout> {
  const byRecord = new Int32Array(recordCount);
  for (let row = 0; row < records.length; row++) byRecord[records[row]] = codes[row];
  const plain: (Value | undefined)[] = [];
  await pacer.inSteps(values.length, VALUES_AT_ONCE, (from, to) => {
    for (let i = from; i < to; i++)
      plain.push(PLAIN.test(values[i]) ? (JSON.parse(values[i]) as Value) : undefined);
  });
  const size = values.length + 1;
  const { byCode, areDates } = numbersOf(size, { at: (code) => plain[code - 1] });
  const hasNumbers = plain.some((value) => typeof value === 'number' || isDate(value));
  const isFlat = plain.every((value, i) => value === null || !Number.isNaN(byCode[i + 1]));
  if (pacer.due()) await pacer.rest();
  return {
    size,
    areDates,
    codes: writeInts(out, byRecord),
    numbers: hasNumbers ? writeFloats(out, byCode) : undefined,
    blocks: isFlat ? undefined : await writeBlocks(out, values, pacer),
  };
}
