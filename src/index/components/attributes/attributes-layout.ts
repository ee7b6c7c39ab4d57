import { createHash } from 'crypto';
import { wordsFor } from '../../encoding/record-set';
import type { NumbersLayout } from '../../encoding/stored-numbers';
import type { Range } from '../../pages/blob';

/** What a column is written from. */
export interface ColumnCells {
  /** The JSON of each distinct value. The first has the code 1. */
  values: string[];
  /** The records that have a value, ascending, and the code of each. */
  records: Int32Array;
  codes: Int32Array;
}

export interface CommonLayout {
  /** How many codes there are, 0 included. */
  size: number;
  areDates: boolean;
  /** By record. */
  codes: NumbersLayout;
  /** By code; see `LoadedColumn`. Absent if no value is a number or a date. */
  numbers?: NumbersLayout;
  /** JSON arrays of `2 ** bits` values each. Absent if `numbers` tell all values, with NaN for null. */
  blocks?: { bits: number; starts: NumbersLayout };
}

export interface CommonAttribute extends CommonLayout {
  /** Its own postings lie together, so those of a few teams are not scattered among those of many dates. */
  buckets: Range;
}

export interface AttributesHeader {
  recordCount: number;
  /** A column for each top-level name. `a.b` and `a.c` lie in that of `a`. A rare one has a range. */
  columns: [name: string, layout: CommonAttribute | Range][];
  /** The hash table that leads from {@link postingsKey} to the records, for all rare attributes. */
  buckets: Range;
}

/** Stands for any value, so its postings are the records that have the path. No value's key is empty. */
export const ANY_VALUE = '';

const LONGEST_KEY = 64;
/** In characters of base 64, which makes 162 bits. */
const HASHED_KEY_LENGTH = 27;
const LONGEST_PATH = 256;

/** A path is part of the key of each of its values, so a very long one is left to the columns. */
export function hasPostings(path: string): boolean {
  return path.length <= LONGEST_PATH;
}

/** Access rules rest on these keys, so a long value is shortened by a hash that nobody can forge. */
export function postingsKey(path: string, valueKey: string): string {
  const key = JSON.stringify(path) + valueKey;
  if (key.length <= LONGEST_KEY) return key;
  return createHash('sha256').update(key).digest('base64').slice(0, HASHED_KEY_LENGTH);
}

/** Postings of just this size are a bitmap. Any others are gaps, and are smaller. */
export function bitmapSize(recordCount: number): number {
  return wordsFor(recordCount) * Int32Array.BYTES_PER_ELEMENT;
}
