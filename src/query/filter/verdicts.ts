const UNTESTED = 0;
const PASSES = 1;
const FAILS = 2;
/** An entry of a map takes about as much memory as this many cells of a table. */
const CELLS_PER_ENTRY = 64;

/**
 * Gives a function that tests each of a column's codes once, when it is first met. A filter may have
 * hundreds of conditions and meet few values, so the table of all codes is made only once it pays.
 */
export function remembering(
  codeCount: number,
  test: (code: number) => boolean,
): (code: number) => boolean {
  const few = new Map<number, boolean>();
  let all: Uint8Array | undefined;
  return (code) => {
    if (all) {
      if (all[code] === UNTESTED) all[code] = test(code) ? PASSES : FAILS;
      return all[code] === PASSES;
    }
    const passes = few.get(code) ?? test(code);
    few.set(code, passes);
    if (few.size * CELLS_PER_ENTRY < codeCount) return passes;
    all = new Uint8Array(codeCount);
    for (const [known, verdict] of few) all[known] = verdict ? PASSES : FAILS;
    few.clear();
    return passes;
  };
}
