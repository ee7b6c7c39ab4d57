import { nextTurn } from './sleep';

export const SLICE_MILLIS = 8;
/** So many characters, postings or the like are worked through between two looks at the clock. */
const WORK_BETWEEN_LOOKS = 4096;

/** Lets long work share the event loop: `if (pacer.due()) await pacer.rest()`. */
export class Pacer {
  /** `Date.now()` costs a fraction of `performance.now()`, and a jump of the clock only causes a rest. */
  private since = Date.now();
  private resting: Promise<void> | undefined;
  private workSinceLook = 0;

  due(): boolean {
    return Math.abs(Date.now() - this.since) > SLICE_MILLIS;
  }

  /**
   * Like {@link due}, for steps that are mostly cheaper than a look at the clock. `work` is the
   * size of the step.
   */
  dueAfter(work: number): boolean {
    this.workSinceLook += work;
    if (this.workSinceLook < WORK_BETWEEN_LOOKS) return false;
    this.workSinceLook = 0;
    return this.due();
  }

  /** Tasks that share a pacer wake together, so each asks again: `while (due()) await rest()`. */
  rest(): Promise<void> {
    this.resting ??= this.nextSlice().then(() => {
      this.resting = undefined;
      this.since = Date.now();
    });
    return this.resting;
  }

  /** Calls `step` on `[0, count)`, `size` at a time, and rests in between. */
  async inSteps(
    count: number,
    size: number,
    step: (from: number, to: number) => void,
  ): Promise<void> {
    for (let from = 0; from < count; from += size) {
      while (this.due()) await this.rest();
      step(from, Math.min(count, from + size));
    }
  }

  protected nextSlice(): Promise<void> {
    return nextTurn();
  }
}
