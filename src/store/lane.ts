import { sleep } from '../model/pacer';
import { Semaphore } from '../model/semaphore';
import { withTimeout } from '../model/timeout';
import { explained, isTimeout, isTransient, lacksMajority, unavailable } from './mongo-errors';

/** In ms. Tests shrink them. */
export const DEFAULT_PATIENCE = {
  /** How long one call waits for MongoDB to come back: longer than an election or a restart takes. */
  outage: 30_000,
  /** How long the first attempt at a call may go unanswered. Each later one gets twice as long. */
  silence: 10_000,
  /** How long MongoDB holds one attempt at a write for the other members. */
  majority: 5_000,
};

export type Patience = typeof DEFAULT_PATIENCE;

/** A majority that is missing this many times in a row is not just lagging. */
const MAJORITY_ATTEMPTS = 4;
const LONGEST_PAUSE_MILLIS = 500;

/** Gets the time that the attempt has, so that it can ask MongoDB to end it then. */
type Call<T> = (millis: number) => Promise<T>;

/**
 * Runs calls of one kind on a few of the app's connections, and repeats each through a restart or a
 * failover. However many calls are stuck, the rest of the pool is left to the app.
 */
export class Lane {
  private readonly connections: Semaphore;
  private readonly patience: Patience;

  constructor(connections: number, patience: Patience = DEFAULT_PATIENCE) {
    this.connections = new Semaphore(connections);
    this.patience = patience;
  }

  /** The call must bear being made again. */
  async run<T>(call: Call<T>): Promise<T> {
    let deadline: number | undefined;
    let millis = this.patience.silence;
    let unconfirmed = 0;
    for (let pause = 20; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MILLIS)) {
      try {
        return await this.attempt(call, millis);
      } catch (error) {
        if (!isTransient(error)) throw explained(error);
        if (isTimeout(error)) millis *= 2;
        if (lacksMajority(error)) unconfirmed++;
        deadline ??= performance.now() + this.patience.outage;
        if (performance.now() > deadline || unconfirmed >= MAJORITY_ATTEMPTS)
          throw unavailable(error);
        await sleep(pause);
      }
    }
  }

  /** The driver sets no time limit, and can leave a call unanswered for ever when mongod dies. */
  private async attempt<T>(call: Call<T>, millis: number): Promise<T> {
    const permit = this.connections.take();
    try {
      if (permit.ready) await withTimeout(permit.ready, millis);
      return await withTimeout(call(millis), millis);
    } finally {
      permit.release();
    }
  }
}
