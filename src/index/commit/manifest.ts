import difference from 'lodash/difference';
import { Mutex } from '../../async/mutex';
import { SharedCall } from '../../async/shared-call';
import { SpometError } from '../../model/errors';
import type { Store, StoredManifest } from '../../store/store';
import type { Blob } from '../pages/blob';
import { partitionsWritten } from '../partitions/recent-writes';
import { DEFAULT_TUNING, type Tuning } from '../tuning';
import { Author, follows, hasCommit, type Mark } from './history';
import { withShortPatch } from './layers';
import { type Ask, firstCopy, laterCopy } from './manifest-reads';
import { applyEntry, FORMAT, type LogEntry, randomId, sequenceOf, type State } from './state';
import { encodeState, type ManifestCopy } from './state-codec';
import { Turn } from './turn';

const WRITERS_REMEMBERED = 500;
const CONFLICTS_BEFORE_QUEUEING = 2;

/** A log entry to append, a whole new state, or nothing to do. */
export type ManifestChange = LogEntry | State | undefined;

type CommitPlan = (state: State) => ManifestChange | Promise<ManifestChange>;

/** From one state that a process has seen to the next, which may be many commits later. */
export interface Step {
  before: State;
  after: State;
  /** If it is known that nothing but records of these partitions has changed, their keys. */
  partitions: number[] | undefined;
}

/** This process's view of the manifest, and its only way to change it. */
export class Manifest {
  /** When the store last said what the manifest is, by `performance.now()`. */
  heardAt = performance.now();
  /** Who this process commits as. */
  author = new Author();
  /** How often the manifest has been seen to go back. */
  rewinds = 0;
  /** Hears of the layers that this process's commits have made needless. */
  retire: (blobs: Blob[]) => void = () => undefined;
  private readonly store: Store;
  private readonly tuning: Tuning;
  private readonly commits = new Mutex();
  private readonly listeners = new Set<(step: Step) => void>();
  private copy: ManifestCopy;
  private readonly reads = new SharedCall(() => this.read());

  private constructor(store: Store, tuning: Tuning, copy: ManifestCopy) {
    this.store = store;
    this.tuning = tuning;
    this.copy = copy;
  }

  static async open(store: Store, tuning = DEFAULT_TUNING): Promise<Manifest> {
    return new Manifest(store, tuning, await firstCopy(store));
  }

  /** The latest state seen, which another server may have moved on from. */
  get state(): State {
    return this.copy.state;
  }

  get log(): readonly string[] {
    return this.copy.stored.log;
  }

  /** Whether the latest state seen has this commit. */
  has(mark: Mark | undefined): boolean {
    return hasCommit(this.copy.stored, mark);
  }

  /** Calls `listener` whenever a new state is seen. Returns the way to stop. */
  listen(listener: (step: Step) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** A state that holds every commit acknowledged before this call. Callers share reads. */
  refresh(): Promise<State> {
    return this.reads.run();
  }

  /** Like {@link refresh}, but no failover can undo the state. */
  async durable(): Promise<State> {
    return (await this.readDurable()).state;
  }

  /**
   * Commits what `plan` makes of the current state, by compare-and-swap. If another server was
   * first, `plan` is asked again. Resolves to whether it wanted a change. Either way, the state that
   * it last saw is durable by then.
   */
  commit(plan: CommitPlan): Promise<boolean> {
    return this.commits.run(async () => {
      const turn = new Turn(this.store);
      try {
        for (let conflicts = 0; ; conflicts++) {
          if (conflicts >= CONFLICTS_BEFORE_QUEUEING)
            await turn.wait((ticket) => this.join(ticket));
          const planned = await this.planChange(plan);
          if (!planned) return false;
          if (!(await this.attempt(planned.base, planned.change, turn.ticket))) continue;
          turn.ticket = undefined; // The commit has taken it out of the queue.
          return true;
        }
      } finally {
        await turn.leave();
      }
    });
  }

  /**
   * A plan may find nothing to do because of another server's commit, which a failover could still
   * undo. So that answer is accepted only for a durable state.
   */
  private async planChange(
    plan: CommitPlan,
  ): Promise<{ base: ManifestCopy; change: LogEntry | State } | undefined> {
    const known = this.copy;
    const change = await plan(known.state);
    if (change) return { base: known, change };
    const durable = await this.readDurable();
    if (durable.state.stamp === known.state.stamp) return undefined;
    const later = await plan(durable.state);
    return later && { base: durable, change: later };
  }

  private async read(): Promise<State> {
    await this.receive((known) => this.store.readManifest(known));
    return this.state;
  }

  private readDurable(): Promise<ManifestCopy> {
    return this.receive((known) => this.store.makeDurable(known));
  }

  private async join(ticket: string): Promise<string> {
    let first = ticket;
    await this.receive(async (known) => {
      const queue = await this.store.joinQueue(ticket, known);
      first = queue.first;
      return queue.manifest;
    });
    return first;
  }

  /** Takes in the store's answer to whether the known manifest is current, and gives the store's. */
  private async receive(ask: Ask): Promise<ManifestCopy> {
    const before = this.copy;
    const next = await laterCopy(this.store, before, ask);
    this.heardAt = performance.now();
    if (next === before) return before;
    if (!follows(next.stored, before.stored)) this.rewinds++;
    this.adopt(before, next);
    return next;
  }

  /**
   * If another read or commit has replaced `before` meanwhile, the later state wins. Otherwise
   * `next` is taken even if it is older, because a failover can roll commits back.
   */
  private adopt(before: ManifestCopy, next: ManifestCopy): void {
    const crossed = this.copy !== before;
    if (crossed && sequenceOf(next.state.stamp) <= sequenceOf(this.state.stamp)) return;
    const { stored, state } = this.copy;
    this.copy = next;
    const after = next.state;
    const partitions = follows(next.stored, stored) ? partitionsWritten(state, after) : undefined;
    for (const listener of this.listeners) listener({ before: state, after, partitions });
  }

  /** One compare-and-swap. Resolves to false if another writer was first, or has the turn. */
  private async attempt(
    base: ManifestCopy,
    change: LogEntry | State,
    ticket?: string,
  ): Promise<boolean> {
    if (!hasCommit(base.stored, this.author.mark)) this.author = new Author();
    const { author } = this;
    const expected = base.state.stamp;
    const stamp = `${sequenceOf(expected) + 1}-${randomId()}`;
    const writers = { ...base.stored.writers, [author.id]: stamp };
    let next: ManifestCopy;
    let write: Promise<boolean>;
    if ('put' in change) {
      const entry = JSON.stringify(change);
      const stored = { ...base.stored, stamp, writers, log: [...base.stored.log, entry] };
      next = { stored, state: { ...applyEntry(base.state, change), stamp } };
      write = this.store.appendToLog(expected, stamp, author.id, entry, ticket);
    } else {
      const kept = forgetOldWriters(writers, base.stored.forgotten);
      const state = await withShortPatch(this.store, change, this.tuning.patchLength);
      const stored = { format: FORMAT, stamp, ...encodeState(state), ...kept };
      next = { stored, state: { ...state, stamp } };
      write = this.store.swapManifest(expected, stored, ticket);
    }
    const swapped = await write.catch(async (error: unknown) => {
      if (error instanceof SpometError || !(await this.wasApplied(stamp))) throw error;
      return true;
    });
    const isApplied = swapped || (await this.wasApplied(stamp));
    const [kept, lost] = isApplied ? [next, base] : [base, next];
    this.retire(difference(lost.state.layers, kept.state.layers).map(({ blob }) => blob));
    if (!isApplied) return false;
    author.mark = [author.id, stamp];
    if (swapped) this.adopt(base, next);
    return true;
  }

  /** Whether a commit was applied although no answer said so. */
  private async wasApplied(stamp: string): Promise<boolean> {
    const writer = this.author.id;
    await this.refresh();
    // What was read may not be durable yet, and a second fault may undo it before it is.
    const seemsSo = this.copy.stored.writers[writer] === stamp;
    const { writers, forgotten } = (seemsSo ? await this.readDurable() : this.copy).stored;
    if (writers[writer] === stamp) return true;
    if (writer in writers || forgotten < sequenceOf(stamp)) return false;
    const message = `${WRITERS_REMEMBERED} other processes wrote while this one was cut off`;
    throw new SpometError(
      'unavailable',
      `${message}, so its write may or may not have been applied.`,
    );
  }
}

/** Bounds `writers`, which would otherwise grow with every process that ever wrote. */
function forgetOldWriters(
  writers: StoredManifest['writers'],
  forgotten: number,
): Pick<StoredManifest, 'writers' | 'forgotten'> {
  const newestFirst = Object.entries(writers).sort(([, a], [, b]) => sequenceOf(b) - sequenceOf(a));
  const [, newestDropped] = newestFirst[WRITERS_REMEMBERED] ?? [];
  return {
    writers: Object.fromEntries(newestFirst.slice(0, WRITERS_REMEMBERED)),
    forgotten: newestDropped ? sequenceOf(newestDropped) : forgotten,
  };
}
