/** So many members each keep their own pace. */
const MEMBERS_AT_FULL_PACE = 4;

export interface Repeating {
  /** The length of the pause that is under way. */
  readonly millis: number;
  stop(): void;
}

/** An errand that several engines repeat. The more of them there are, the less often each does it. */
export class Routine {
  private members = 0;

  repeat(millis: number, errand: () => void, { keepsAlive }: { keepsAlive: boolean }): Repeating {
    let timer: NodeJS.Timeout;
    const stop = (): void => {
      clearTimeout(timer);
      this.members--;
    };
    const repeating = { millis, stop };
    const pause = (): void => {
      repeating.millis = millis * Math.max(1, this.members / MEMBERS_AT_FULL_PACE);
      timer = setTimeout(() => {
        pause();
        errand();
      }, repeating.millis);
      if (!keepsAlive) timer.unref();
    };
    this.members++;
    pause();
    return repeating;
  }
}
