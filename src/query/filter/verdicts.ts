const UNTESTED = 0;
const PASSES = 1;
const FAILS = 2;
/** An entry of a map takes about as much memory as this many cells of a table. */
const CELLS_PER_ENTRY = 64;

/**
 * Tests each of a column's codes once, when it is first met. A filter may have hundreds of conditions
 * and meet few values, so the table of all codes is made only once it pays.
 */
export class Verdicts {
  private readonly codeCount: number;
  private readonly few = new Map<number, boolean>();
  private all: Uint8Array | undefined = undefined;

  constructor(codeCount: number) {
    this.codeCount = codeCount;
  }

  of(code: number, test: (code: number) => boolean): boolean {
    const { all } = this;
    if (!all) return this.ofFew(code, test);
    if (all[code] === UNTESTED) all[code] = test(code) ? PASSES : FAILS;
    return all[code] === PASSES;
  }

  private ofFew(code: number, test: (code: number) => boolean): boolean {
    const { few, codeCount } = this;
    const passes = few.get(code) ?? test(code);
    few.set(code, passes);
    if (few.size * CELLS_PER_ENTRY < codeCount) return passes;
    this.all = new Uint8Array(codeCount);
    for (const [known, verdict] of few) this.all[known] = verdict ? PASSES : FAILS;
    few.clear();
    return passes;
  }
}
