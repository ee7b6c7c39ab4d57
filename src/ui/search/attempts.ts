import { Silence } from '../../async/timeout';

/** How long a request may go unanswered. */
export const REQUEST_MILLIS = 10_000;
const LONGEST_REQUEST_MILLIS = 60_000;
const FIRST_PAUSE_MILLIS = 1000;
const LONGEST_PAUSE_MILLIS = 15_000;

export interface Attempter {
  tryAgain(): void;
  /** The attempt's time is up. */
  timedOut(error: Silence): void;
}

/**
 * Times the attempts at one request. Each failure doubles the pause before the next attempt, which
 * spares a struggling server, and doubles that attempt's time, so that a slow answer comes through.
 */
export class Attempts {
  private readonly attempter: Attempter;
  private failures = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(attempter: Attempter) {
    this.attempter = attempter;
  }

  sent(): void {
    const millis = Math.min(REQUEST_MILLIS * 2 ** this.failures, LONGEST_REQUEST_MILLIS);
    this.after(millis, () => this.attempter.timedOut(new Silence(millis)));
  }

  /** It has failed for a cause that may pass. */
  failed(): void {
    const millis = Math.min(FIRST_PAUSE_MILLIS * 2 ** this.failures++, LONGEST_PAUSE_MILLIS);
    this.after(millis, this.tryAgain);
    globalThis.addEventListener?.('online', this.tryAgain);
  }

  /** The request is answered, or no longer wanted. */
  end(): void {
    this.failures = 0;
    this.cancel();
  }

  private readonly tryAgain = (): void => this.attempter.tryAgain();

  private after(millis: number, act: () => void): void {
    this.cancel();
    this.timer = setTimeout(act, millis);
    // In Node, the timer must not keep the process alive.
    this.timer.unref?.();
  }

  private cancel(): void {
    clearTimeout(this.timer);
    globalThis.removeEventListener?.('online', this.tryAgain);
  }
}
