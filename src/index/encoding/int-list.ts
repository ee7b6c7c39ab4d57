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
  /** The carried arrays in the new order. */
  carried: Int32Array[];
  /** Where each group starts in them, and the end. */
  starts: Int32Array;
}

/** A stable counting sort of parallel arrays by `(keys[i] >>> shift) & mask`. */
export function groupBy(
  keys: Int32Array,
  groups: number,
  arrays: Int32Array[],
  shift = 0,
  mask = -1,
): Grouping {
  const starts = new Int32Array(groups + 1);
  for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & mask) + 1]++;
  for (let group = 0; group < groups; group++) starts[group + 1] += starts[group];
  const carried = arrays.map((values) => {
    const next = starts.slice();
    const sorted = new Int32Array(values.length);
    for (let i = 0; i < keys.length; i++) sorted[next[(keys[i] >>> shift) & mask]++] = values[i];
    return sorted;
  });
  return { carried, starts };
}

/** Binary search: the first place in `[low, high)` that is not below what is sought. */
export function firstNotBelow(low: number, high: number, isBelow: (i: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBelow(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
