import type { Registered } from '../indexers/registry';
import { type Blob, localBlob } from './pages/blob';
import { isComplete } from './maintenance/backfill';
import { RecordSet } from './encoding/record-set';
import type { SearchIndex } from './search-index';
import { buildSegment } from './segment/segment-builder';
import type { Segment, State } from './commit/state';
import type { Maintenance } from './maintenance/maintenance';

/** A state that is ready to be searched. */
export interface Snapshot {
  state: State;
  /** The state's segments, and one for its tail. Each has components for all of `indexers`. */
  segments: Segment[];
  indexers: Registered[];
}

export class Snapshots {
  private readonly index: SearchIndex;
  private readonly maintenance: Maintenance;
  private last: { state: State; indexers: Registered[]; snapshot: Promise<Snapshot> } | undefined;

  constructor(index: SearchIndex, maintenance: Maintenance) {
    this.index = index;
    this.maintenance = maintenance;
  }

  /** Of the latest state seen. It first builds any postings that another server could not. */
  async latest(): Promise<Snapshot> {
    for (;;) {
      const { state } = this.index.manifest;
      const indexers = this.index.written(state);
      const { last } = this;
      if (last?.state === state && sameItems(last.indexers, indexers)) return last.snapshot;
      if (state.segments.every((segment) => isComplete(segment, indexers))) {
        this.last = { state, indexers, snapshot: this.take(state, indexers) };
        return this.last.snapshot;
      }
      await this.maintenance.backfill(indexers);
    }
  }

  private async take(state: State, indexers: Registered[]): Promise<Snapshot> {
    if (state.tail.size === 0) return { state, segments: state.segments, indexers };
    const entries = Array.from(state.tail.values(), (line) => ({ line }));
    const blobs: Blob[] = [];
    for await (const content of buildSegment(entries, this.index.buildOptions(indexers))) {
      blobs.push(localBlob(content));
    }
    const [records, ...components] = blobs;
    const tail = {
      id: records.id,
      count: entries.length,
      records,
      components,
      deleted: RecordSet.EMPTY,
    };
    return { state, segments: [...state.segments, tail], indexers };
  }
}

function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}
