import type { Pacer } from '../../../async/pacer';
import { ROW_SIZE, type Triples } from './triples';

export interface Groups {
  /** The second and the third cell of each row, in the new order. */
  columns: [Int32Array, Int32Array];
  /** Where each key's rows start in them, and where the last key's end. */
  starts: Int32Array;
}

function count(chunk: Int32Array, counts: Int32Array): void {
  for (let at = 0; at < chunk.length; at += ROW_SIZE) counts[chunk[at] + 1]++;
}

function scatter(chunk: Int32Array, next: Int32Array, [seconds, thirds]: Groups['columns']): void {
  for (let at = 0; at < chunk.length; at += ROW_SIZE) {
    const row = next[chunk[at]]++;
    seconds[row] = chunk[at + 1];
    thirds[row] = chunk[at + 2];
  }
}

/** Takes the rows, and sorts them by their first cells, which are below `keyCount`. It is stable. */
export async function groupByKey(rows: Triples, keyCount: number, pacer: Pacer): Promise<Groups> {
  const chunks = rows.take();
  const starts = new Int32Array(keyCount + 1);
  await pacer.inSteps(chunks.length, 1, (i) => count(chunks[i], starts));
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const rowCount = starts[keyCount];
  const columns: Groups['columns'] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  const next = starts.slice();
  await pacer.inSteps(chunks.length, 1, (i) => scatter(chunks[i], next, columns));
  return { columns, starts };
}
