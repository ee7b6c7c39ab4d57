/** The first place in `[low, high)` that is not below what is sought, or `high`. */
export function firstNotBelow(low: number, high: number, isBelow: (i: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBelow(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
