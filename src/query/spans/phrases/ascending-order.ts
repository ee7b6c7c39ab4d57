import type { Arena } from '../../../index/encoding/arena';
import { PRICES } from '../../budget/prices';
import type { Workspace } from '../../context/workspace';

/** Where each ascending run of the keys starts, and where the last ends. */
function runsOf(keys: Int32Array): number[] {
  const starts = [0];
  for (let i = 1; i < keys.length; i++) if (keys[i] < keys[i - 1]) starts.push(i);
  return [...starts, keys.length];
}

/** Merges the places `[from, middle)` and `[middle, to)` of one order into the same places of another. */
function merge(
  keys: Int32Array,
  order: Int32Array,
  into: Int32Array,
  [from, middle, to = middle]: number[],
): void {
  let left = from;
  let right = middle;
  for (let at = from; at < to; at++) {
    const isLeft = right === to || (left < middle && keys[order[left]] <= keys[order[right]]);
    into[at] = order[isLeft ? left++ : right++];
  }
}

/**
 * The places of the keys in ascending order, or `undefined` if they are in order already. They come
 * in long runs, one for each term, so those are merged. Equal keys keep their order.
 */
export async function ascendingOrder(
  keys: Int32Array,
  arena: Arena,
  { budget, pacer }: Workspace,
): Promise<Int32Array | undefined> {
  let runs = runsOf(keys);
  if (runs.length <= 2) return undefined;
  let order = arena.ints(keys.length);
  let merged = arena.ints(keys.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  while (runs.length > 2) {
    budget.spend(PRICES.look, keys.length);
    for (let run = 0; run < runs.length - 1; run += 2)
      merge(keys, order, merged, runs.slice(run, run + 3));
    runs = runs.filter((_, run) => run % 2 === 0 || run === runs.length - 1);
    [order, merged] = [merged, order];
    if (pacer.dueAfter(keys.length)) await pacer.rest();
  }
  return order;
}
