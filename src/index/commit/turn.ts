import { sleep } from '../../async/sleep';
import type { Store } from '../../store/store';
import { randomId } from './state';

/** How long the others wait for a writer whose turn it is. It doubles each time that it was too short. */
const FIRST_TURN_MILLIS = 2000;
const LONGEST_TURN_MILLIS = 30_000;
const FIRST_PAUSE_MILLIS = 2;
const LONGEST_PAUSE_MILLIS = 25;

function millisOf(ticket: string): number {
  const [, millis] = ticket.split(' ');
  return Math.min(Number(millis) || FIRST_TURN_MILLIS, LONGEST_TURN_MILLIS);
}

/**
 * One commit's place in the manifest's queue. A server that is far from MongoDB loses every race for
 * the compare-and-swap, so a writer that keeps losing queues, and nobody commits ahead of the queue.
 * When a turn runs out, the whole queue is dropped, and those who are alive join it again. That can
 * cost another attempt, but never a write: the stamp alone decides what is safe.
 */
export class Turn {
  /** A random id, and how many ms the others are to wait. */
  ticket: string | undefined;
  private readonly store: Store;
  /** Each wait begins by doubling it. */
  private millis = FIRST_TURN_MILLIS / 2;

  constructor(store: Store) {
    this.store = store;
  }

  /** Goes to the back of the queue, and resolves at its front. `join` gives the ticket that is first. */
  async wait(join: (ticket: string) => Promise<string>): Promise<void> {
    await this.leave();
    this.millis *= 2;
    const ticket = `${randomId()} ${this.millis}`;
    this.ticket = ticket;
    let seen = { first: '', at: 0 };
    for (let pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MILLIS)) {
      const first = await join(ticket);
      if (first === ticket) return;
      if (first !== seen.first) seen = { first, at: performance.now() };
      if (performance.now() - seen.at > millisOf(first)) await this.store.clearQueue(first);
      await sleep(pause);
    }
  }

  /** For a turn that ends without a commit. */
  async leave(): Promise<void> {
    const { ticket } = this;
    this.ticket = undefined;
    // If this fails, the others drop the ticket.
    if (ticket) await this.store.leaveQueue(ticket).catch(() => undefined);
  }
}
