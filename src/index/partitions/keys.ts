import { Pacer } from '../../async/pacer';
import { splitPath } from '../../model/attributes';
import { treeOfRecord } from '../../model/own-attributes';
import { decodeRecord } from '../../model/record';
import { itemsAt } from '../../model/values/paths';
import { isScalar, type Scalar, valueKey } from '../../model/values/values';
import { firstNotBelow } from '../encoding/binary-search';
import { sortNumbers } from '../encoding/building/merge-sort';
import { bucketHash } from '../encoding/hash';

// A partition's key is a hash of its value. So ranges of keys are evenly filled, and the manifest has
// no user's data. Two values with one key only share their place. Keys are part of the stored format.

/** The key of the records that have several values. Every search looks there. */
export const SHARED = -1;

/** It has 30 bits, which V8 keeps as a small integer. */
export function keyOf(value: Scalar): number {
  return bucketHash(valueKey(value)) >>> 2;
}

/** Those of a record's values. One without any has null's, which is the one value that can match it. */
export function keysOfLine(line: string, by: string): number[] {
  const { root, steps } = splitPath(by);
  const value = treeOfRecord(decodeRecord(line)).get(root);
  const keys = itemsAt(value, steps).filter(isScalar).map(keyOf);
  return keys.length > 0 ? keys : [keyOf(null)];
}

/** The key under which a record is stored. */
export function keyOfLine(line: string, by: string): number {
  const keys = keysOfLine(line, by);
  return keys.every((key) => key === keys[0]) ? keys[0] : SHARED;
}

/** Whether a range has one of some ascending keys. */
export function hasAnyKey(
  { least, most }: { least: number; most: number },
  keys: number[],
): boolean {
  const first = firstNotBelow(0, keys.length, (i) => keys[i] < least);
  return first < keys.length && keys[first] <= most;
}

export interface KeyOrder {
  /** The numbers of the lines, in the order of their keys. Those with one key keep their order. */
  numbers: Int32Array;
  /** By number. */
  keys: Int32Array;
}

/** Without an attribute, all keys are 0. */
export async function orderByKey(
  count: number,
  lineAt: (number: number) => string,
  by: string | undefined,
): Promise<KeyOrder> {
  const keys = new Int32Array(count);
  if (by === undefined) return { keys, numbers: keys.map((_, number) => number) };
  const pacer = new Pacer();
  for (let number = 0; number < count; number++) {
    const line = lineAt(number);
    keys[number] = keyOfLine(line, by);
    if (pacer.dueAfter(line.length)) await pacer.rest();
  }
  return { keys, numbers: await sortNumbers(count, (a, b) => keys[a] - keys[b], pacer) };
}
