import type { Registered } from '../indexers/registry';
import type { Segment, State } from './commit/state';
import { componentsFor } from './components/all';
import { isComplete } from './maintenance/backfill';
import type { Maintenance } from './maintenance/maintenance';
import type { SearchIndex } from './search-index';
import { TailIndex } from './tail';

/** A state that is ready to be searched. */
export interface Snapshot {
  state: State;
  /** The state's segments, and those of its tail. Each has the components for all of `indexers`. */
  segments: Segment[];
  indexers: Registered[];
}

interface Taken {
  state: State;
  indexers: Registered[];
  tail: TailIndex;
  snapshot: Promise<Snapshot>;
}

export class Snapshots {
  private readonly index: SearchIndex;
  private readonly maintenance: Maintenance;
  private last: Taken | undefined;
  private isInDemand = false;

  constructor(index: SearchIndex, maintenance: Maintenance) {
    this.index = index;
    this.maintenance = maintenance;
  }

  /** Of the latest state seen. It first builds any components that another server could not. */
  async latest(): Promise<Snapshot> {
    this.isInDemand = true;
    for (;;) {
      const snapshot = this.take();
      if (snapshot) return snapshot;
      await this.maintenance.backfill(this.index.written());
    }
  }

  /**
   * Indexes a write's records as a part of that write, so that the next search does not wait for
   * it. A process that has not searched since its last write is spared the work.
   */
  async prepare(): Promise<void> {
    if (!this.isInDemand) return;
    this.isInDemand = false;
    // The write is committed whatever happens here, and the next search meets the same failure.
    await this.take()?.catch(() => undefined);
  }

  /** `undefined` if a segment lacks a component. */
  private take(): Promise<Snapshot> | undefined {
    const { state } = this.index.manifest;
    const indexers = this.index.written(state);
    const last = this.last && sameItems(this.last.indexers, indexers) ? this.last : undefined;
    if (last?.state === state) return last.snapshot;
    const components = componentsFor(indexers);
    if (!state.segments.every((segment) => isComplete(segment, components))) return undefined;
    const tail = last?.tail ?? new TailIndex(this.index.buildOptions(indexers));
    const snapshot = tail
      .segmentsFor(state.tail)
      .then((segments) => ({ state, segments: [...state.segments, ...segments], indexers }));
    this.last = { state, indexers, tail, snapshot };
    return snapshot;
  }
}

function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}
