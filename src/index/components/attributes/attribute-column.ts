import type { Pacer } from '../../../async/pacer';
import { isDate, type Value } from '../../../model/values/values';

/** What one step of an operation has loaded of a column. It answers for the records that it was loaded for. */
export interface LoadedColumn {
  /** Each record's code, which is 0 if it has no value. Equal values mostly have one code. */
  codes: { at(record: number): number };
  values: { at(code: number): Value | undefined };
  /** By code: the plain numbers, or the dates in ms if the column has no number. Any other value has NaN. */
  numbers: { floatAt(code: number): number };
  areDates: boolean;
}

export interface LoadOptions {
  /** Hears beforehand if so many whole records must be read. */
  onLines?(count: number): void;
  /** The caller caches what it makes of the values, so they need not be cached too. */
  isOnce?: boolean;
}

/** One top-level attribute of a segment's records, for sorting, counting and testing. */
export interface AttributeColumn {
  /** How many codes there are. */
  readonly size: number;
  /** It fetches its own pages. */
  load(records: Int32Array, pacer: Pacer, options?: LoadOptions): Promise<LoadedColumn>;
}

export const NO_NUMBERS: LoadedColumn['numbers'] = { floatAt: () => NaN };

const NOTHING: LoadedColumn = {
  codes: { at: () => 0 },
  values: { at: () => undefined },
  numbers: NO_NUMBERS,
  areDates: true,
};

/** It stands for an attribute that no record has, which then costs what one of hidden records does. */
export const EMPTY_COLUMN: AttributeColumn = { size: 1, load: async () => NOTHING };

/** The `numbers` of a column with so many codes. */
export function numbersOf(
  size: number,
  values: LoadedColumn['values'],
): { byCode: Float64Array; areDates: boolean } {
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
  return { byCode: areDates ? dates : numbers, areDates };
}
