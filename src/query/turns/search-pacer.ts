import { Pacer, SLICE_MILLIS } from '../../async/pacer';
import { assertLimit } from '../../model/limits';
import type { Limits } from '../../types';
import type { Caller } from './caller';

// An app's tests may replace the timers, and a slice that never ends would hold every later search.
const { setImmediate } = globalThis;
const { nextTick } = process;

/** The part of one turn of the event loop that all searches of the process have between them. */
class Slice {
  private began: number | undefined;
  /** Set while searches have had the thread to themselves since they last looked at the clock. */
  private lastLook: number | undefined;
  private readonly resting = new Set<() => void>();

  /** Gives the milliseconds that a search has worked since the last look. */
  look(now: number): number {
    if (this.began === undefined) this.begin(now);
    if (this.lastLook === undefined) nextTick(() => (this.lastLook = undefined));
    const worked = Math.max(0, now - (this.lastLook ?? now));
    this.lastLook = now;
    return worked;
  }

  isOver(now: number): boolean {
    return Math.abs(now - this.began!) > SLICE_MILLIS;
  }

  /** Each turn goes to the search that has rested longest. */
  next(): Promise<void> {
    if (this.began === undefined) this.begin(Date.now());
    return new Promise((wake) => this.resting.add(wake));
  }

  private begin(now: number): void {
    this.began = now;
    setImmediate(() => {
      this.began = undefined;
      const [wake] = this.resting;
      if (!wake) return;
      this.resting.delete(wake);
      this.begin(Date.now());
      wake();
    });
  }
}

const slice = new Slice();

/**
 * The pacer of one search. However many run, they hold the event loop for one slice at a time.
 * Asking whether a rest is due throws once the search must stop.
 */
export class SearchPacer extends Pacer {
  private readonly limits: Limits;
  private readonly caller: Caller;
  private workedMillis = 0;

  constructor(limits: Limits, caller: Caller = {}) {
    super();
    this.limits = limits;
    this.caller = caller;
  }

  override due(): boolean {
    const { signal, client } = this.caller;
    if (signal?.aborted) throw signal.reason;
    const now = Date.now();
    this.workedMillis += slice.look(now);
    const what = 'The time that the search has taken, in ms,';
    if (client) assertLimit(this.limits, 'clientSearchMillis', what, this.workedMillis);
    return slice.isOver(now);
  }

  protected override nextSlice(): Promise<void> {
    return slice.next();
  }
}
