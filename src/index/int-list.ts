/** A growing array of 32-bit integers, outside the garbage collector's heap. */
export class IntList {
  items = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const grown = new Int32Array(this.length * 2);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = value;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

export interface Grouping {
  /** Item numbers, ordered by key. Items with one key keep their order. */
  order: Int32Array;
  /** Where each key's items start in `order`, and the end. */
  starts: Int32Array;
}

/** A stable counting sort of the items in `order` (default: all) by `(keys[item] >>> shift) & mask`. */
export function groupBy(
  keys: Int32Array,
  groups: number,
  shift = 0,
  mask = -1,
  order?: Int32Array,
): Grouping {
  const starts = new Int32Array(groups + 1);
  for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & mask) + 1]++;
  for (let group = 0; group < groups; group++) starts[group + 1] += starts[group];
  const next = starts.slice(0, groups);
  const sorted = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const item = order ? order[i] : i;
    sorted[next[(keys[item] >>> shift) & mask]++] = item;
  }
  return { order: sorted, starts };
}
