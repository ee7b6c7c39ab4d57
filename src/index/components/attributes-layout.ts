import { createHash } from 'crypto';
import { RecordSet } from '../encoding/record-set';
import type { Range } from '../pages/blob';

export interface AttributesHeader {
  recordCount: number;
  /** Each attribute's name and column. Its place in this list is its number. */
  columns: [name: string, range: Range][];
  /** The hash table that leads from {@link postingsKey} to the records. */
  buckets: Range;
}

/** Stands for any value, so its postings are the records that have the attribute. No JSON is empty. */
export const ANY_VALUE = '';
const LONGEST_KEY = 48;

/** Access rules rest on these keys, so a long value is shortened by a hash that nobody can forge. */
export function postingsKey(attribute: number, json: string): string {
  if (json.length <= LONGEST_KEY) return `${attribute} ${json}`;
  return `${attribute}#${createHash('sha256').update(json).digest('base64').slice(0, 27)}`;
}

/** Postings of just this size are a bitmap. Any others are gaps, and are smaller. */
export function bitmapSize(recordCount: number): number {
  return RecordSet.wordsFor(recordCount) * 4;
}
