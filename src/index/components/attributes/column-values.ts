import { isDate, type Value } from '../../../model/values/values';
import type { BlobReader } from '../../pages/blob-reader';

const BYTES_PER_VALUE = 32;
/** As objects and arrays, values take several times as much as their JSON. */
const BYTES_PER_NESTED_BYTE = 5;

/** Roughly the memory that so many values take once their runs of JSON are parsed. */
export function bytesOfValues(count: number, runs: Buffer[]): number {
  const jsonBytes = runs.reduce((sum, { length }) => sum + length, 0);
  const isNested = runs.some((json) => json.includes('{"m":'));
  return count * BYTES_PER_VALUE + jsonBytes * (isNested ? BYTES_PER_NESTED_BYTE : 1);
}

export function parseValues(blob: BlobReader, json: Buffer): Value[] {
  try {
    return [...JSON.parse(json.toString())];
  } catch (error) {
    throw blob.damaged(error);
  }
}

/** The value of a column that has only numbers or only dates, and perhaps null, given its float. */
export function flatValue(number: number, areDates: boolean): Value {
  if (Number.isNaN(number)) return null;
  return areDates ? { d: number } : number;
}

const ONLY_NUMBERS = /^\[(?:[-+\d.e,]|null)*\]$/;
const ONLY_DATES = /^\[(?:\{"d":-?\d+\},?|null,?)*\]$/;

/** The distinct values of a column that is read whole, by their codes. Code 0 is a record that lacks it. */
export interface ColumnValues {
  readonly bytes: number;
  add(value: Value): void;
  at(code: number): Value | undefined;
}

function anyValues(size: number, runs: Buffer[]): ColumnValues {
  const values: (Value | undefined)[] = [undefined];
  return {
    bytes: bytesOfValues(size, runs),
    add: (value) => void values.push(value),
    at: (code) => values[code],
  };
}

/**
 * Holds numbers or dates as floats, with NaN for null. Nearly every record has a date of its own,
 * and as an object each would take six times the memory.
 */
function flatValues(size: number, areDates: boolean): ColumnValues {
  const numbers = new Float64Array(size);
  let length = 1; // Code 0 has no value.
  return {
    bytes: numbers.byteLength,
    add(value) {
      numbers[length++] = isDate(value) ? value.d : ((value as number | null) ?? NaN);
    },
    at: (code) => (code === 0 ? undefined : flatValue(numbers[code], areDates)),
  };
}

/** An empty store for `size` codes, which suits the values in these runs of JSON. */
export function columnValuesFor(size: number, runs: Buffer[]): ColumnValues {
  const areAll = (kind: RegExp): boolean =>
    runs.every((json) => kind.test(json.toString('latin1')));
  if (areAll(ONLY_NUMBERS)) return flatValues(size, false);
  return areAll(ONLY_DATES) ? flatValues(size, true) : anyValues(size, runs);
}
