import { randomId, type State } from '../index/commit/state';
import { Mutex } from '../model/mutex';
import { sleep } from '../model/pacer';
import { isTransient } from '../store/mongo-errors';
import { Changes, Invalidated, lacksChangeStreams } from './changes';
import type { AttachConfig } from './config';
import type { AttachmentNote, Lease } from './lease';
import { Mirror, type MirrorContext } from './mirror';

/** The term is over: the attachment was stopped, another server took over, or the index was reset. */
export class TermEnded extends Error {}

const RENEWALS_PER_LEASE = 5;
/** Comparing takes at most about a tenth of the time. */
const PAUSE_PER_COMPARISON = 10;
/** A stream that has not run dry for this long is so busy that it may never. */
const BUSY_MILLIS = 1000;

/** One term of one server as the leader of a collection. */
export class Leader {
  private readonly context: MirrorContext;
  private readonly config: AttachConfig;
  private readonly lease: Lease;
  private readonly stopped: () => boolean;
  private readonly owner = randomId();
  private readonly mirror: Mirror;
  private readonly saves = new Mutex();
  private readonly progress: Partial<AttachmentNote>;
  private generation = '';
  private deposed = false;

  constructor(
    context: MirrorContext,
    config: AttachConfig,
    lease: Lease,
    note: AttachmentNote,
    stopped: () => boolean,
  ) {
    this.context = context;
    this.config = config;
    this.lease = lease;
    this.stopped = stopped;
    this.mirror = new Mirror(
      context,
      config,
      (state) => this.guard(state),
      JSON.parse(note.failures),
    );
    this.progress = { basis: note.basis, token: note.token, served: note.served };
  }

  /** Follows until the term ends or something fails. `onHealthy` hears each time it has caught up. */
  async follow(onHealthy: () => void): Promise<never> {
    const { leaseMillis } = this.context.index.tuning;
    const renewal = setInterval(
      () => void this.save().catch(() => undefined),
      leaseMillis / RENEWALS_PER_LEASE,
    );
    try {
      await this.claim();
      const changes = await this.openChanges();
      return await (changes
        ? this.stream(changes, onHealthy).finally(() => changes.close())
        : this.poll(onHealthy));
    } catch (error) {
      if (error instanceof Invalidated) this.progress.token = null;
      throw error instanceof Invalidated ? new TermEnded() : error;
    } finally {
      clearInterval(renewal);
      await this.save().catch(() => undefined);
    }
  }

  /** From this commit on, the manifest refuses the writes of every earlier leader. */
  private async claim(): Promise<void> {
    const { type, weights, fingerprint } = this.config;
    await this.context.index.manifest.commit((state) => {
      this.generation = state.generation;
      const others = state.attachments.filter((attachment) => attachment.type !== type);
      return {
        ...state,
        revision: randomId(),
        attachments: [...others, { type, owner: this.owner, weights }],
      };
    });
    const basis = `${fingerprint} ${this.generation}`;
    if (this.progress.basis !== basis) Object.assign(this.progress, { basis, token: null });
  }

  private guard({ attachments, generation }: State): void {
    const owns = attachments.some(({ owner }) => owner === this.owner);
    if (!owns || generation !== this.generation || this.deposed || this.stopped())
      throw new TermEnded();
  }

  private save(durable = false): Promise<void> {
    return this.saves.run(async () => {
      const failures = JSON.stringify([...this.mirror.failures]);
      if (!(await this.lease.renew({ ...this.progress, failures }, durable))) this.deposed = true;
    });
  }

  /** The number of the latest `settled()`. It also notices the end of the term. */
  private async requested(): Promise<number> {
    const [note, state] = await Promise.all([
      this.lease.read(),
      this.context.index.manifest.refresh(),
    ]);
    if (note.owner !== this.lease.id) this.deposed = true;
    this.guard(state);
    return note.requested;
  }

  /** Opens the stream, after the stored token if MongoDB still knows it. */
  private async openChanges(): Promise<Changes | undefined> {
    const { token } = this.progress;
    const changes = new Changes(this.config.collection, token ?? undefined);
    try {
      const { ids } = await changes.next(true);
      this.mirror.majority = true;
      if (token && ids.length > 0) await this.mirror.copy(ids);
      return changes;
    } catch (error) {
      await changes.close();
      if (isTransient(error) || error instanceof TermEnded) throw error;
      this.progress.token = null;
      if (lacksChangeStreams(error)) return undefined;
      if (token) return this.openChanges();
      throw error;
    }
  }

  private async compare(between: () => Promise<unknown>): Promise<void> {
    const { progress } = this;
    const visible = progress.state !== 'following';
    if (visible) {
      const total = await this.config.collection.estimatedDocumentCount();
      Object.assign(progress, { state: 'indexing', done: 0, total });
      // Being durable, this also makes all that came before the stream's start visible to the scan.
      await this.save(true);
    }
    let compared = 0;
    await this.mirror.copyAll(async (done) => {
      compared = done;
      await this.requested();
      await between();
      if (!visible) return;
      Object.assign(progress, { done, total: Math.max(done, progress.total!) });
      await this.save();
    });
    Object.assign(progress, { done: compared, total: compared });
  }

  private async caughtUp(request: number, onHealthy: () => void): Promise<void> {
    const { progress } = this;
    const news = progress.state !== 'following' || request !== progress.served;
    Object.assign(progress, { state: 'following', served: request, error: null });
    if (news) await this.save();
    onHealthy();
  }

  private async stream(changes: Changes, onHealthy: () => void): Promise<never> {
    const { progress, mirror } = this;
    progress.mode = 'change-stream';
    const advance = async (wait: boolean): Promise<{ token?: string; dryAt?: number }> => {
      const batch = await changes.next(wait).catch((error: unknown) => {
        // Anything but an outage means that the stream has lost its place.
        if (!isTransient(error)) progress.token = null;
        throw error;
      });
      if (batch.ids.length > 0) await mirror.copy(batch.ids);
      return batch;
    };
    // Changes are applied between the batches of a long scan too, so that they need not wait for it.
    if (!progress.token) await this.compare(() => advance(false));

    let goal: { request: number; since: number; token?: string } | undefined;
    for (;;) {
      const request = await this.requested();
      goal ??= { request, since: performance.now() };
      const { token, dryAt = -1 } = await advance(true);
      if (token) progress.token = token;
      if (performance.now() - goal.since > BUSY_MILLIS)
        goal.token ??= await Changes.now(this.config.collection);
      if (dryAt < goal.since && !(token && goal.token && token >= goal.token)) continue;
      await this.caughtUp(goal.request, onHealthy);
      goal = undefined;
    }
  }

  private async poll(onHealthy: () => void): Promise<never> {
    const { compareMillis, watchMillis } = this.context.index.tuning;
    this.progress.mode = 'polling';
    for (let due = 0; ; await sleep(watchMillis)) {
      const request = await this.requested();
      const started = performance.now();
      if (started < due && request === this.progress.served) continue;
      await this.compare(async () => undefined);
      await this.caughtUp(request, onHealthy);
      const took = performance.now() - started;
      due = started + Math.max(compareMillis, took * PAUSE_PER_COMPARISON);
    }
  }
}
