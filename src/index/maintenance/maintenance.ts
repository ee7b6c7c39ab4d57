import { Mutex } from '../../async/mutex';
import { succeedsWithin } from '../../async/timeout';
import type { RegisteredIndexer } from '../../indexers/registry';
import type { Progress } from '../../types';
import { blobsIn, liveCount, randomId, type Segment, segmentById } from '../commit/state';
import type { Blob } from '../pages/blob';
import type { SearchIndex } from '../search-index';
import type { BuildOptions } from '../segment/segment-builder';
import { Backfiller } from './backfill';
import { Garbage } from './garbage';
import { rewriteOf } from './merge-policy';
import { Merger } from './merger';
import { rewrite } from './rewrite';

/** What closing leaves undone is done by another process, so it does not wait through an outage. */
const CLOSING_MILLIS = 5000;

/** Keeps the segments in shape: flushes, merges, backfills, rebuilds and cleans up. */
export class Maintenance {
  readonly garbage: Garbage;
  readonly backfiller: Backfiller;
  readonly merger: Merger;
  private readonly index: SearchIndex;
  private readonly flushes = new Mutex();
  private readonly backfills = new Mutex();
  private sweeping: Promise<void> | undefined;
  private readonly sweepTimer: NodeJS.Timeout;
  /** Flushes once writes have paused. It exists from this process's first write on. */
  private idleTimer: NodeJS.Timeout | undefined;
  private hasSwept = false;
  private closed = false;

  constructor(index: SearchIndex) {
    this.index = index;
    this.garbage = new Garbage(index);
    this.backfiller = new Backfiller(index, this.garbage);
    this.merger = new Merger(index, this.garbage);
    this.sweepTimer = setInterval(() => void this.sweep(), index.tuning.graceMillis).unref();
  }

  /** To be called after each commit of a write. */
  afterWrite(): void {
    if (this.closed) return;
    const flush = (): void => void this.index.inBackground('flush', () => this.flush());
    this.idleTimer =
      this.idleTimer?.refresh() ?? setTimeout(flush, this.index.tuning.idleMillis).unref();
    this.merger.mergeSoon();
  }

  async flushIfFull(): Promise<void> {
    const { manifest, tuning } = this.index;
    const length = manifest.log.reduce((sum, entry) => sum + entry.length, 0);
    if (manifest.log.length >= tuning.logEntries || length >= tuning.logLength) await this.flush();
  }

  /** Moves the tail into a segment, and empties the log. */
  flush(): Promise<void> {
    return this.flushes.run(async () => {
      const { log, state } = this.index.manifest;
      if (log.length === 0) return;
      const target = { by: this.index.partitionIn(state), run: randomId() };
      await rewrite(this.index, this.garbage, { ...target, segments: [], tail: [...state.tail] });
      this.merger.mergeSoon();
    });
  }

  /** Gives the segments that there are now their components for these indexers. */
  backfill(indexers: RegisteredIndexer[], onFailure?: BuildOptions['onFailure']): Promise<void> {
    const { index } = this;
    const options = { ...index.buildOptions(indexers), ...(onFailure && { onFailure }) };
    return this.backfills.run(() =>
      index.retryAfterMerge(async () => {
        for (const { id } of index.manifest.state.segments) {
          const segment = segmentById(index.manifest.state, id);
          if (segment) await this.backfiller.complete(segment, options);
        }
      }),
    );
  }

  /** Rewrites every segment there is now, one at a time. Resolves to the records dropped. */
  async reindex(salvage: boolean, onProgress?: (progress: Progress) => void): Promise<number> {
    const { manifest, tuning } = this.index;
    await manifest.refresh();
    await this.flush();
    return this.merger.steps.run(async () => {
      const { segments } = manifest.state;
      const total = segments.reduce((sum, segment) => sum + liveCount(segment), 0);
      let done = 0;
      let dropped = 0;
      for (const original of segments) {
        // A segment that another server merged away was built anew by that merge.
        const current = (): Segment | undefined => segmentById(manifest.state, original.id);
        await this.index.retryAfterMerge(async () => {
          for (let segment = current(); segment; segment = current()) {
            const merge = rewriteOf(segment, { by: this.index.partitionIn(), tuning });
            const lost = await rewrite(this.index, this.garbage, { ...merge, salvage });
            dropped += lost ?? 0;
          }
        });
        done += liveCount(original);
        onProgress?.({ done, total });
      }
      await manifest.commit((state) => ({ ...state, revision: randomId() }));
      await this.garbage.discardRetired();
      this.index.errors.delete('merge');
      return dropped;
    });
  }

  /** Removes every record. The settings of indexers and attachments stay. */
  async reset(): Promise<void> {
    let emptied: Blob[] = [];
    await this.index.manifest.commit((state) => {
      emptied = blobsIn(state);
      return {
        ...state,
        revision: randomId(),
        generation: randomId(),
        segments: [],
        tail: new Map(),
        vectors: undefined,
        layers: [],
      };
    });
    this.garbage.retire(emptied);
    await this.garbage.discardRetired();
  }

  async close(): Promise<void> {
    this.closed = true;
    this.merger.stop();
    clearInterval(this.sweepTimer);
    clearTimeout(this.idleTimer);
    const hasWritten = this.idleTimer !== undefined;
    const flushing = hasWritten ? this.index.inBackground('flush', () => this.flush()) : undefined;
    const isAnswering = await succeedsWithin(Promise.resolve(flushing), CLOSING_MILLIS);
    await Promise.all([this.merger.steps.idle(), this.backfills.idle()]);
    if (isAnswering) await succeedsWithin(this.tidyUp(hasWritten), CLOSING_MILLIS);
  }

  private async tidyUp(hasWritten: boolean): Promise<void> {
    await this.sweeping;
    await this.garbage.discardRetired('spare restores');
    // Otherwise garbage would stay for ever where only short-lived processes write.
    if (hasWritten && !this.hasSwept && this.garbage.isDue()) await this.sweep();
  }

  private sweep(): Promise<void> {
    this.hasSwept = true;
    this.sweeping ??= this.index
      .inBackground('clean-up', () => this.garbage.sweep())
      .finally(() => {
        this.sweeping = undefined;
      });
    return this.sweeping;
  }
}
