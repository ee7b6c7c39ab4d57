import type { Pacer } from '../../async/pacer';

export interface Groups {
  /** Each of the given columns, in the new order. */
  columns: Int32Array[];
  /** Where each key's rows start in them, and where the last key's end. */
  starts: Int32Array;
}

const ROWS_AT_ONCE = 262_144;

function count(keys: Int32Array, counts: Int32Array, from: number, to: number): void {
  for (let row = from; row < to; row++) counts[keys[row] + 1]++;
}

function scatter(
  keys: Int32Array,
  values: Int32Array,
  next: Int32Array,
  sorted: Int32Array,
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) sorted[next[keys[row]]++] = values[row];
}

/** Sorts the rows of parallel columns by their keys, which are below `keyCount`. It is stable. */
export async function groupByKey(
  keys: Int32Array,
  keyCount: number,
  unsorted: Int32Array[],
  pacer: Pacer,
): Promise<Groups> {
  const starts = new Int32Array(keyCount + 1);
  await pacer.inSteps(keys.length, ROWS_AT_ONCE, (from, to) => count(keys, starts, from, to));
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const columns: Int32Array[] = [];
  for (const values of unsorted) {
    const next = starts.slice();
    const sorted = new Int32Array(values.length);
    await pacer.inSteps(keys.length, ROWS_AT_ONCE, (from, to) =>
      scatter(keys, values, next, sorted, from, to),
    );
    columns.push(sorted);
  }
  return { columns, starts };
}
