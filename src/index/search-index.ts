import { fullword } from '../indexers/fullword';
import type { RegisteredIndexer, Registry } from '../indexers/registry';
import { messageOf } from '../model/errors';
import type { Warnings } from '../model/warnings';
import type { Store } from '../store/store';
import type { Limits } from '../types';
import { BuildTurns } from './build-turns';
import type { Manifest } from './commit/manifest';
import { blobsIn, type Segment, type State } from './commit/state';
import { componentsFor } from './components/all';
import type { Evidence } from './evidence';
import { UnreadablePage } from './pages/blob';
import type { BlobRef } from './pages/blob';
import { PageCache } from './pages/page-cache';
import { PendingAttributes } from './pending';
import type { SegmentComponent } from './segment/component';
import type { BuildOptions } from './segment/segment-builder';
import { SegmentReader } from './segment/segment-reader';
import type { Tuning } from './tuning';
import { VectorIndex } from './vectors/vector-index';

/** An indexer that the manifest does not list yet is enabled. */
export function isEnabled(state: State, name: string): boolean {
  const setting = state.indexers.find(([each]) => each === name);
  if (!setting) return true;
  const [, enabled] = setting;
  return enabled;
}

type IndexParts = Pick<
  SearchIndex,
  | 'store'
  | 'manifest'
  | 'registry'
  | 'limits'
  | 'tuning'
  | 'warnings'
  | 'model'
  | 'background'
  | 'partitionBy'
>;

/** What reading, writing and maintenance share: the store, the manifest, the caches and the indexers. */
export class SearchIndex {
  readonly store: Store;
  readonly manifest: Manifest;
  readonly registry: Registry;
  readonly limits: Limits;
  readonly tuning: Tuning;
  readonly warnings: Warnings<Evidence>;
  /** The model whose vectors this process uses, if it searches by meaning. */
  readonly model: string | undefined;
  /** Whether this process may lead attachments, merge and embed. */
  readonly background: boolean;
  /** This process's option; see {@link partitionIn}. */
  readonly partitionBy: string | undefined;
  /** The last error of each background job and indexer, for `status()`. */
  readonly errors = new Map<string, string>();
  readonly pending = new PendingAttributes();
  readonly cache: PageCache;
  readonly vectors: VectorIndex;
  readonly builds: BuildTurns;

  constructor(parts: IndexParts) {
    const { store, manifest, registry, limits, tuning, warnings, model } = parts;
    this.store = store;
    this.manifest = manifest;
    this.registry = registry;
    this.limits = limits;
    this.tuning = tuning;
    this.warnings = warnings;
    this.model = model;
    this.partitionBy = parts.partitionBy;
    this.background = parts.background;
    this.cache = new PageCache(store, limits);
    this.vectors = new VectorIndex(store, limits, model);
    this.builds = new BuildTurns(limits, tuning);
    this.forgetBlobsThatLeave();
  }

  reader(segment: Segment): SegmentReader {
    return new SegmentReader(segment, this.cache);
  }

  /** The attribute by which records are stored; see `PartitionChoice`. */
  partitionIn(state: State = this.manifest.state): string | undefined {
    return state.partitionBy ?? this.partitionBy;
  }

  /** Quotations, negations and suggestions need `fullword`, so it is written even while it is disabled. */
  indexersToWrite(state: State = this.manifest.state): RegisteredIndexer[] {
    return this.registry
      .all()
      .filter(({ name }) => name === fullword.name || isEnabled(state, name));
  }

  componentsFor(indexers: RegisteredIndexer[]): SegmentComponent[] {
    return componentsFor(indexers, this.model !== undefined);
  }

  buildOptions(indexers: RegisteredIndexer[] = this.indexersToWrite()): BuildOptions {
    return {
      components: this.componentsFor(indexers),
      pageBytes: this.tuning.pageBytes,
      onFailure: (indexer, error) => this.errors.set(indexer, messageOf(error)),
    };
  }

  /**
   * Runs work that reads pages, again if a merge took its pages away meanwhile. A page that the
   * current manifest still names is really damaged.
   */
  async retryAfterMerge<T>(work: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof UnreadablePage)) throw error;
        const state = await this.manifest.refresh();
        if (blobsIn(state).some(({ id }) => id === error.blob.id)) throw error;
      }
    }
  }

  /** Runs a job that nobody awaits. Its failure shows in `status()` until it next succeeds. */
  async inBackground(job: string, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
      this.errors.delete(job);
    } catch (error) {
      this.errors.set(job, messageOf(error));
    }
  }

  /**
   * Frees the caches of what the manifest does not name, unless it is new and may yet be committed. A search
   * of an older state can bring back the pages of a blob that has left, so all blobs are looked at.
   */
  private forgetBlobsThatLeave(): void {
    this.manifest.listen(({ before, after }) => {
      // A write to the log brings and takes no blob.
      const isKept = ({ components }: Segment, i: number): boolean =>
        components === after.segments[i]?.components;
      if (before.segments.every(isKept) && before.vectors === after.vectors) return;
      const [old, live] = [new Set(blobsIn(before)), new Set(blobsIn(after))];
      const longAgo = Date.now() - this.tuning.retireMillis;
      const isGone = (blob: BlobRef): boolean =>
        !live.has(blob) && (old.has(blob) || (blob.written ?? 0) < longAgo);
      this.cache.forget(isGone);
      this.vectors.cache.forget(isGone);
    });
  }
}
