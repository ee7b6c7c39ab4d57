import chunk from 'lodash/chunk';
import { sleep } from '../async/sleep';
import { succeedsWithin, untilAborted } from '../async/timeout';
import { isTransient } from '../store/mongo-errors';
import { Changes, Invalidated, lacksChangeStreams } from './changes';
import { Comparison } from './comparison/comparison';
import type { AttachConfig } from './config';
import type { SyncContext } from './context';
import { idsOf } from './documents/ids';
import type { Lease } from './leadership/lease';
import type { AttachmentNote } from './leadership/note';
import { serveRefreshes } from './leadership/refreshes';
import { Tenure, TenureEnded } from './leadership/tenure';
import { Mirror } from './mirror';
import type { Trial } from './retries';
import type { Source } from './source';
import { trialOf } from './trial';

/**
 * The next comparison starts no sooner than this many times the last one's length after that one
 * began, so comparing takes at most a tenth of the time.
 */
const INTERVAL_PER_COMPARISON = 10;
/** The resume token is saved this often even if nothing changes, so that it stays within the oplog. */
const IDLE_SAVE_MILLIS = 60_000;
const REFRESHED_AT_ONCE = 500;
const STREAM_TURN_MILLIS = 5;

export interface LeaderParts {
  context: SyncContext;
  config: AttachConfig;
  source: Source;
  lease: Lease;
}

/** A `settled()` that is being served, and the cluster time that the stream must pass for it. */
interface Goal {
  request: number;
  time: bigint;
}

/** Follows a collection for one tenure: by its change stream if it has one, and else by comparing. */
export class Leader {
  private readonly parts: LeaderParts;
  private readonly tenure: Tenure;
  private readonly mirror: Mirror;
  private readonly trial: Trial;
  private readonly onHealthy: () => void;
  /** When the next comparison is due, by `performance.now()`. */
  private compareAt = 0;
  private hasUnsaved = false;

  private constructor(parts: LeaderParts, tenure: Tenure, onHealthy: () => void) {
    this.parts = parts;
    this.tenure = tenure;
    this.mirror = new Mirror(parts.context, parts.config, parts.source, tenure);
    this.trial = trialOf(parts.context.index, parts.config, parts.source, tenure);
    this.onHealthy = onHealthy;
  }

  /** Follows until the tenure ends or something fails. `onHealthy` hears each time it has caught up. */
  static async lead(
    parts: LeaderParts,
    note: AttachmentNote,
    signal: AbortSignal,
    onHealthy: () => void,
  ): Promise<never> {
    const { context, config, lease } = parts;
    const tenure = await Tenure.begin({ ...context, config, lease, signal }, note);
    try {
      return await new Leader(parts, tenure, onHealthy).follow();
    } catch (error) {
      if (!(error instanceof Invalidated)) throw error;
      // Without a resume token, the next tenure opens a new stream and compares everything.
      tenure.progress.token = null;
      throw new TenureEnded();
    } finally {
      await succeedsWithin(tenure.save(), context.index.tuning.leaseMillis);
    }
  }

  private async follow(): Promise<never> {
    const opened = await this.openChanges();
    if (!opened) return this.poll();
    return this.stream(opened).finally(() => opened.close());
  }

  /**
   * Opens the stream, after the stored resume token if MongoDB still knows it. Gives `undefined` if
   * the collection has no change stream.
   */
  private async openChanges(): Promise<Changes | undefined> {
    const { progress, findings, signal } = this.tenure;
    const { token } = progress;
    const changes = new Changes(this.parts.source, signal, token ?? undefined);
    try {
      const ids = await changes.next();
      this.parts.source.majority = true;
      if (token) await this.mirror.copy([...ids, ...findings.retries.ids()]);
      // The changes of what was compared before are lost, so a whole comparison follows.
      else this.tenure.place = undefined;
      return changes;
    } catch (error) {
      await changes.close();
      if (isTransient(error) || error instanceof TenureEnded) throw error;
      progress.token = null;
      if (lacksChangeStreams(error)) return undefined;
      if (token) return this.openChanges();
      throw error;
    }
  }

  private async stream(changes: Changes): Promise<never> {
    const { source, lease, config } = this.parts;
    const { tenure } = this;
    tenure.progress.mode = 'change-stream';
    if (tenure.place) await this.compareBeside(changes);
    let mustCompare = !tenure.progress.token;
    let goal: Goal | undefined;
    for (;;) {
      tenure.guard();
      const request = lease.requested;
      const needsGoal = !goal && this.mustCatchUp(request);
      // Documents enter and leave such a selector with no change of their own.
      mustCompare ||= config.dependsOnTime && (needsGoal || performance.now() >= this.compareAt);
      if (mustCompare) await this.compareBeside(changes);
      if (needsGoal) {
        await this.refresh(changes);
        goal = { request, time: await Changes.now(source, tenure.signal) };
      }
      await changes.setHurried(goal !== undefined);
      await this.copyChanges(changes, lease.heard.next());
      mustCompare = tenure.findings.hasLostTrack;
      if (goal && !mustCompare && changes.hasPassed(goal.time)) {
        await this.caughtUp(goal.request);
        goal = undefined;
      }
      await this.saveIfDue();
    }
  }

  /** Indexes the stream's next batch, and the failed documents that have recovered. */
  private async copyChanges(changes: Changes, woken: Promise<void>): Promise<void> {
    const { progress, findings } = this.tenure;
    const changed = await changes.next(woken).catch((error: unknown) => {
      // Anything else means that the stream has lost its place.
      if (!isTransient(error) && !(error instanceof TenureEnded)) progress.token = null;
      throw error;
    });
    findings.retries.tryDue(this.trial);
    const ids = changed.concat(findings.retries.takeRecovered());
    this.hasUnsaved ||= ids.length > 0;
    await this.mirror.copy(ids);
    progress.token = changes.resumeToken;
  }

  /** Indexes the documents that `refresh()` has named. The stream's changes pass between their batches. */
  private refresh(changes?: Changes): Promise<void> {
    return serveRefreshes(this.parts.lease, async (bases) => {
      for (const some of chunk(bases, REFRESHED_AT_ONCE)) {
        await this.mirror.copy(idsOf(some, this.parts.context.driver));
        this.hasUnsaved = true;
        if (changes) await this.copyChanges(changes, sleep(STREAM_TURN_MILLIS));
      }
    });
  }

  private async poll(): Promise<never> {
    const { lease } = this.parts;
    const { tenure } = this;
    tenure.progress.mode = 'polling';
    if (tenure.place) {
      await this.compare(await this.newComparison());
      // What the last leader had read may have changed since, so this answers no `settled()`.
      await this.caughtUp(tenure.progress.served!);
    }
    for (;;) {
      tenure.guard();
      const request = lease.requested;
      if (this.mustCatchUp(request) || performance.now() >= this.compareAt) {
        await this.refresh();
        await this.compare(await this.newComparison());
        await this.caughtUp(request);
      } else {
        await untilAborted(lease.heard.next(), tenure.signal);
      }
    }
  }

  /** Whether it has not caught up yet in this tenure, or a `settled()` is waiting. */
  private mustCatchUp(request: number): boolean {
    const { state, served } = this.tenure.progress;
    return state !== 'following' || request !== served;
  }

  private newComparison(signal = this.tenure.signal): Promise<Comparison> {
    return Comparison.begin({ ...this.parts, tenure: this.tenure, mirror: this.mirror, signal });
  }

  private async compare(comparison: Comparison): Promise<void> {
    const started = performance.now();
    await comparison.run();
    const interval = (performance.now() - started) * INTERVAL_PER_COMPARISON;
    this.compareAt = started + Math.max(this.parts.context.index.tuning.compareMillis, interval);
  }

  /** Compares, and follows the stream meanwhile. If either fails, the other is ended too. */
  private async compareBeside(changes: Changes): Promise<void> {
    const stopping = new AbortController();
    const comparing = this.compare(await this.newComparison(stopping.signal));
    // Only now that the comparison has its place may the note have a token.
    this.tenure.progress.token ??= changes.resumeToken;
    const ended = comparing.catch(() => undefined).then(() => stopping.abort());
    try {
      while (!stopping.signal.aborted) {
        this.tenure.guard();
        await this.copyChanges(changes, Promise.race([ended, this.parts.lease.heard.next()]));
        await this.saveIfDue();
      }
    } finally {
      stopping.abort(new TenureEnded());
      await ended;
    }
    await comparing;
  }

  private async caughtUp(request: number): Promise<void> {
    // A reset or a restore may have come before the request, and this server not have heard of it.
    await untilAborted(this.parts.context.index.manifest.refresh(), this.tenure.signal);
    this.tenure.guard();
    Object.assign(this.tenure.progress, { state: 'following', served: request, error: null });
    await this.save();
    this.parts.source.resetTimeout();
    this.onHealthy();
  }

  private async saveIfDue(): Promise<void> {
    const pause = this.hasUnsaved ? this.parts.context.heartbeat.millis : IDLE_SAVE_MILLIS;
    if (performance.now() - this.tenure.savedAt >= pause) await this.save();
  }

  private async save(): Promise<void> {
    if (this.hasUnsaved) await this.tenure.identifySource();
    this.hasUnsaved = false;
    await this.tenure.save();
  }
}
