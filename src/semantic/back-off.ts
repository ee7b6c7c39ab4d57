const LONGEST_PAUSE_MILLIS = 60_000;

/** A pause that doubles with each failure in a row. */
export class BackOff {
  failures = 0;
  private readonly firstMillis: number;
  private until = 0;

  constructor(firstMillis: number) {
    this.firstMillis = firstMillis;
  }

  /** How much of the pause is left. */
  get millis(): number {
    return Math.max(0, this.until - performance.now());
  }

  fail(): void {
    const pause = Math.min(this.firstMillis * 2 ** this.failures, LONGEST_PAUSE_MILLIS);
    this.failures++;
    this.until = performance.now() + pause;
  }

  reset(): void {
    this.failures = 0;
    this.until = 0;
  }
}
