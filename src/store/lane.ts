import { Semaphore } from '../async/semaphore';
import { sleep } from '../async/sleep';
import { Silence, succeedsWithin, withTimeout } from '../async/timeout';
import { explained, isTimeout, isTransient, lacksMajority, unavailable } from './mongo-errors';

/** How long calls wait for MongoDB, in ms. Tests shrink these. */
export const DEFAULT_PATIENCE = {
  /** How long one call waits for MongoDB to come back: longer than an election or a restart takes. */
  outage: 30_000,
  /** How long the first attempt at a call may go unanswered. Later ones get longer. */
  silence: 10_000,
  /** How long MongoDB holds one attempt at a write for the other members. */
  majority: 5_000,
};

export type Patience = typeof DEFAULT_PATIENCE;

/** A majority that is still missing after this many more attempts is not just lagging. */
const MAJORITY_RETRIES = 3;
const FIRST_PAUSE_MILLIS = 20;
const LONGEST_PAUSE_MILLIS = 500;

/** Gets the time that the attempt has, so that it can ask MongoDB to end it then. */
type Call<T> = (millis: number) => Promise<T>;

/** Some of the app's connections, which the lanes of several engines may share. */
export class Connections {
  private readonly free: Semaphore;
  private answers = 0;

  constructor(count: number) {
    this.free = new Semaphore(count);
  }

  /** The driver sets no time limit, and can leave a call unanswered for ever when mongod dies. */
  async attempt<T>(call: Call<T>, millis: number): Promise<T> {
    const permit = this.free.take();
    try {
      if (permit.ready) await this.waitFor(permit.ready, millis);
      const answer = await withTimeout(call(millis), millis);
      this.answers++;
      return answer;
    } finally {
      permit.release();
    }
  }

  /** The wait for a connection is Spomet's own delay, for as long as MongoDB answers those ahead. */
  private async waitFor(ready: Promise<void>, millis: number): Promise<void> {
    for (;;) {
      const { answers } = this;
      if (await succeedsWithin(ready, millis)) return;
      if (this.answers === answers) throw new Silence(millis);
    }
  }
}

/**
 * Runs calls of one kind on a few of the app's connections, and repeats each through a restart or a
 * failover. However many calls are stuck, the rest of the pool is left to the app.
 */
export class Lane {
  private readonly connections: Connections;
  private readonly patience: Patience;
  /** When writes first and last lacked a majority, if none has had one since. */
  private unconfirmed: { since: number; last: number; error: unknown } | undefined;

  constructor(connections: Connections, patience: Patience = DEFAULT_PATIENCE) {
    this.connections = connections;
    this.patience = patience;
  }

  /** The call must be safe to repeat, since an attempt that seems to fail may have been applied. */
  async run<T>(call: Call<T>): Promise<T> {
    const { silence, outage } = this.patience;
    let deadline: number | undefined;
    let millis = silence;
    for (let pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MILLIS)) {
      try {
        const answer = await this.connections.attempt(call, millis);
        this.unconfirmed = undefined;
        return answer;
      } catch (error) {
        if (!isTransient(error)) throw explained(error);
        this.checkMajority(error);
        deadline ??= performance.now() + outage;
        const left = deadline - performance.now();
        if (left <= 0) throw unavailable(error);
        if (isTimeout(error)) millis = Math.min(millis * 2, Math.max(silence, left));
        await sleep(pause);
      }
    }
  }

  /** Calls wait behind each other, so the time without a majority is counted for all of them together. */
  private checkMajority(error: unknown): void {
    const now = performance.now();
    // After a long time without writes, the members may be back although no write has shown it.
    if (this.unconfirmed && now - this.unconfirmed.last > this.patience.outage) {
      this.unconfirmed = undefined;
    }
    if (lacksMajority(error)) {
      this.unconfirmed = { since: this.unconfirmed?.since ?? now, last: now, error };
    }
    if (!this.unconfirmed) return;
    if (now - this.unconfirmed.since >= this.patience.majority * MAJORITY_RETRIES)
      throw unavailable(this.unconfirmed.error);
  }
}
