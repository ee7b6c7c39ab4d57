import { createHash } from 'crypto';
import { wordsFor } from '../../encoding/record-set';
import type { Range } from '../../pages/blob';

export interface AttributesHeader {
  recordCount: number;
  /** A column for each top-level name. `a.b` and `a.c` lie in that of `a`. */
  columns: [name: string, range: Range][];
  /** The hash table that leads from {@link postingsKey} to the records. */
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
