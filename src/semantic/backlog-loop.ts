import { Bell } from '../async/bell';
import type { Repeating } from '../async/routine';
import { nextTurn } from '../async/sleep';
import { succeedsWithin } from '../async/timeout';
import type { State } from '../index/commit/state';
import type { Backlog } from '../index/vectors/backlog';
import { hasCode } from '../model/errors';
import { BackOff } from './back-off';
import { Duty } from './duty';
import type { Embedder, EmbedderParts } from './embedder';
import { report } from './problems';

/** With nothing to do, the manifest is read at every so many looks, to see other servers' writes. */
const LOOKS_PER_READ = 4;
/** How long closing waits for a batch that is under way, so that it is not paid for twice. */
const CLOSING_MILLIS = 3000;

export interface LoopParts extends EmbedderParts {
  embedder: Embedder;
  /** The backlog of the latest known state. */
  backlog(): Promise<Backlog>;
}

/** Works off the backlog in the background, whenever this server can get the duty. */
export class BacklogLoop {
  private readonly parts: LoopParts;
  private readonly duty: Duty;
  private readonly backOff: BackOff;
  private readonly bell = new Bell();
  private readonly reads: Repeating;
  private readonly running: Promise<void>;
  /** The last state in which nothing was left to do. */
  private finished: State | undefined;
  private stopped = false;

  constructor(parts: LoopParts) {
    this.parts = parts;
    this.duty = new Duty(parts.index);
    this.backOff = new BackOff(parts.index.tuning.backOffMillis);
    const { store, tuning } = parts.index;
    const readMillis = tuning.watchMillis * LOOKS_PER_READ;
    this.reads = store.routines.backlog.repeat(readMillis, () => this.bell.ring(), {
      keepsAlive: false,
    });
    this.running = this.run().finally(this.reads.stop);
  }

  /** Looks for work now, and not after a back-off or the pause that lets writes gather. */
  hurry(): void {
    this.backOff.reset();
    this.parts.embedder.batches.hurry();
    this.bell.ring();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.bell.ring();
    await succeedsWithin(this.running, CLOSING_MILLIS);
    this.parts.embed.abandon();
    await succeedsWithin(this.running, CLOSING_MILLIS);
  }

  private async run(): Promise<void> {
    const { index } = this.parts;
    await this.pause();
    while (!this.stopped) {
      try {
        while (!this.stopped && (await index.retryAfterMerge(() => this.step()))) await nextTurn();
      } catch (error) {
        if (!this.stopped) report(index, 'embed', error);
        // The batches have pauses of their own.
        if (!hasCode(error, 'embedding-failed')) this.backOff.fail();
      }
      // After a failure too, since another server may do better.
      await this.duty.release();
      if (!this.stopped) await this.pause();
    }
  }

  /** Does one round of embedding, or one merge of packs. Resolves to whether it did any. */
  private async step(): Promise<boolean> {
    const { index, embedder, keeper, claim } = this.parts;
    const { manifest, errors } = index;
    const isStale = performance.now() - manifest.heardAt > this.reads.millis;
    const state = isStale ? await manifest.refresh() : manifest.state;
    if (state === this.finished) errors.delete('embed');
    if (state === this.finished || this.backOff.millis > 0) return false;
    const superseded = claim.errorIn(state);
    if (superseded) throw superseded;

    const backlog = await this.parts.backlog();
    const toMerge = keeper.pick(backlog);
    if (backlog.pending === 0) errors.delete('embed');
    if (!toMerge && !(await embedder.hasWork(backlog))) {
      if (backlog.pending === 0) this.finished = backlog.state;
      return false;
    }
    if (!this.duty.isHeld) {
      if (!(await this.duty.take())) return false;
      // The server that had the duty may have done this work, so the next step looks again.
      await manifest.refresh();
      return true;
    }
    if (toMerge) {
      await keeper.rewrite(toMerge);
    } else {
      await embedder.round(backlog, () => this.duty.isHeld && !this.stopped);
      if (!embedder.batches.hasFailures) errors.delete('embed');
    }
    this.backOff.reset();
    return true;
  }

  private async pause(): Promise<void> {
    // An idle engine must not keep its process alive.
    const timer = setTimeout(() => this.bell.ring(), this.parts.index.tuning.watchMillis).unref();
    await this.bell.next();
    clearTimeout(timer);
  }
}
