import type { Pacer } from '../../../async/pacer';

const MERGED_AT_ONCE = 8192;

/** The numbers below `count`, sorted by `compare`. Unlike the built-in sort, it can rest on the way. */
export async function sortNumbers(
  count: number,
  compare: (a: number, b: number) => number,
  pacer: Pacer,
): Promise<Int32Array> {
  let runs = new Int32Array(count);
  let merged = new Int32Array(count);
  await pacer.inSteps(count, MERGED_AT_ONCE, (from, to) => {
    for (let number = from; number < to; number++) runs[number] = number;
  });
  for (let width = 1; width < count; width *= 2) {
    // The two runs that are being merged, which may take more than one step.
    let left = 0;
    let middle = 0;
    let right = 0;
    let end = 0;
    await pacer.inSteps(count, MERGED_AT_ONCE, (from, to) => {
      for (let at = from; at < to; at++) {
        if (at === end) {
          left = at;
          middle = Math.min(count, at + width);
          right = middle;
          end = Math.min(count, middle + width);
        }
        const takesLeft = right === end || (left < middle && compare(runs[left], runs[right]) <= 0);
        merged[at] = takesLeft ? runs[left++] : runs[right++];
      }
    });
    [runs, merged] = [merged, runs];
  }
  return runs;
}
