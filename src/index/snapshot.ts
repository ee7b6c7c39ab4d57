import type { RegisteredIndexer } from '../indexers/registry';
import { hasComponents, type Segment, type State } from './commit/state';
import type { Backfiller } from './maintenance/backfill';
import type { SearchIndex } from './search-index';
import { TailIndex } from './tail';

/** A state that is ready to be searched. */
export interface Snapshot {
  state: State;
  /** The state's segments, and those of its tail. Each has the components for all of `indexers`. */
  segments: Segment[];
  indexers: RegisteredIndexer[];
}

/** Makes states searchable, by indexing their tails and backfilling what their segments lack. */
export class Snapshots {
  private readonly index: SearchIndex;
  private readonly backfiller: Backfiller;
  private tail: { indexers: RegisteredIndexer[]; index: TailIndex } | undefined;
  private last:
    { state: State; indexers: RegisteredIndexer[]; snapshot: Promise<Snapshot> } | undefined;
  /** Whether a search has asked for a snapshot since the last write. */
  private isInDemand = false;

  constructor(index: SearchIndex, backfiller: Backfiller) {
    this.index = index;
    this.backfiller = backfiller;
  }

  /** The snapshot of the latest state seen, or `undefined` if a segment lacks a component. */
  ready(): Promise<Snapshot> | undefined {
    this.isInDemand = true;
    return this.takeLatest();
  }

  isReady(): boolean {
    const snapshot = this.takeLatest();
    snapshot?.catch(() => undefined); // Whoever takes it hears of its failure.
    return snapshot !== undefined;
  }

  /**
   * The snapshot of just this state. It first builds any components that another server could not.
   * That server may go on writing segments without them, so a later state may never be ready.
   */
  async of(state: State): Promise<Snapshot> {
    const ready = state === this.index.manifest.state ? this.ready() : undefined;
    if (ready) return ready;
    const indexers = this.index.indexersToWrite(state);
    const options = this.index.buildOptions(indexers);
    const segments: Segment[] = [];
    for (const segment of state.segments)
      segments.push(await this.backfiller.complete(segment, options));
    return this.withTail({ ...state, segments }, indexers);
  }

  /**
   * Indexes a write's records as a part of that write, so that the next search does not wait for
   * it. A process that has not searched since its last write is spared the work.
   */
  async prepare(): Promise<void> {
    if (!this.isInDemand) return;
    this.isInDemand = false;
    // The write is committed whatever happens here, and the next search meets the same failure.
    await this.takeLatest()?.catch(() => undefined);
  }

  private takeLatest(): Promise<Snapshot> | undefined {
    const { state } = this.index.manifest;
    const indexers = this.index.indexersToWrite(state);
    const { last } = this;
    if (last?.state === state && sameItems(last.indexers, indexers)) return last.snapshot;
    const components = this.index.componentsFor(indexers);
    if (!state.segments.every((segment) => hasComponents(segment, components))) return undefined;
    this.last = { state, indexers, snapshot: this.withTail(state, indexers) };
    return this.last.snapshot;
  }

  private async withTail(state: State, indexers: RegisteredIndexer[]): Promise<Snapshot> {
    if (!this.tail || !sameItems(this.tail.indexers, indexers))
      this.tail = { indexers, index: new TailIndex(this.index.buildOptions(indexers)) };
    const ofTail = await this.tail.index.segmentsFor(state.tail);
    return { state, segments: [...state.segments, ...ofTail], indexers };
  }
}

function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}
