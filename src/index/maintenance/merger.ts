import sumBy from 'lodash/sumBy';
import union from 'lodash/union';
import { Mutex } from '../../async/mutex';
import type { Repeating } from '../../async/routine';
import { sleep } from '../../async/sleep';
import { componentOf, liveCount, type Segment } from '../commit/state';
import { PartitionChoice } from '../partitions/choice';
import type { SearchIndex } from '../search-index';
import type { Garbage } from './garbage';
import { whileClaimed } from './merge-claim';
import {
  type Circumstances,
  fullness,
  isOutOfDate,
  type Merge,
  pickMerge,
  unsettled,
} from './merge-policy';
import { MergeWatch } from './merge-watch';
import { rewrite } from './rewrite';
import { WriteStreak } from './write-streak';

/** A merge of more bytes of records is claimed first. Smaller ones are over before another server would look. */
const LARGE_MERGE_BYTES = 4_000_000;

/** Does the merges that the policy picks, one segment at a time. They also upgrade and partition an index. */
export class Merger {
  /** Held for each step. */
  readonly steps = new Mutex();
  private readonly index: SearchIndex;
  private readonly garbage: Garbage;
  private readonly streak: WriteStreak;
  private readonly partitions: PartitionChoice;
  private looks: Repeating | undefined;
  private imports = 0;
  private isRunning = false;
  private isStopped: boolean;

  constructor(index: SearchIndex, garbage: Garbage) {
    this.index = index;
    this.garbage = garbage;
    this.streak = new WriteStreak(index.manifest, index.tuning);
    this.partitions = new PartitionChoice(index);
    this.isStopped = !index.background;
  }

  /** From now on, it also looks for the work that other processes leave. */
  start(): void {
    const { store, tuning, manifest, background } = this.index;
    this.partitions.start();
    const watch = background ? undefined : new MergeWatch(this.index);
    const look = (): void => void this.look(watch);
    this.looks = store.routines.merges.repeat(tuning.lookMillis, look, { keepsAlive: false });
    if (manifest.state.segments.some((segment) => this.hasOldFormat(segment))) this.mergeSoon();
  }

  /** The step that is under way goes on. */
  stop(): void {
    this.isStopped = true;
    this.looks?.stop();
    this.looks = undefined;
  }

  mergeSoon(): void {
    if (this.isRunning || this.isStopped || !this.next()) return;
    this.isRunning = true;
    void this.index.inBackground('merge', async () => {
      try {
        while (await this.step());
      } finally {
        this.isRunning = false;
      }
    });
  }

  /**
   * Runs an import. One of more than a segment then waits until each partition's records are together,
   * so that a process which ends after it leaves an index that is quick to search. `onLeft` hears how
   * many records that still takes.
   */
  async importing<T>(work: () => Promise<T>, onLeft?: (records: number) => unknown): Promise<T> {
    const { index } = this;
    const sizeOf = (segments: Segment[]): number =>
      sumBy(segments, (each) => fullness(each, index.tuning));
    const before = sizeOf(index.manifest.state.segments);
    this.imports++;
    const result = await work().finally(() => this.imports--);
    const hasGrown = sizeOf(index.manifest.state.segments) - before > 1;
    while (hasGrown && !this.isStopped) {
      const left = unsettled(index.manifest.state.segments, this.circumstances());
      if (left.length === 0) break;
      await onLeft?.(sumBy(left, liveCount));
      await index.inBackground('merge', () => this.stepOrWait());
      if (index.errors.has('merge')) break;
    }
    return result;
  }

  /** The records that an upgrade or a new `partitionBy` has still to rewrite. */
  get rewriting(): number {
    const { segments } = this.index.manifest.state;
    const circumstances = this.circumstances();
    const left = segments.filter((segment) => isOutOfDate(segment, circumstances));
    return sumBy(union(left, unsettled(segments, circumstances)), liveCount);
  }

  private next(): Merge | undefined {
    return pickMerge(this.index.manifest.state.segments, this.circumstances());
  }

  private circumstances(): Circumstances {
    return {
      tuning: this.index.tuning,
      by: this.index.partitionIn(),
      isImporting: this.imports > 0,
      isBusy: this.streak.isLong,
      hasOldFormat: (segment) => this.hasOldFormat(segment),
    };
  }

  private hasOldFormat(segment: Segment): boolean {
    return this.index.componentsFor([]).some((component) => {
      const blob = componentOf(segment, component);
      return blob !== undefined && blob.version !== component.version;
    });
  }

  /** Resolves to false if there is nothing that this process can do now. */
  private step(): Promise<boolean> {
    const { index, garbage } = this;
    const attempt = async (): Promise<boolean> => {
      const merge = this.isStopped ? undefined : this.next();
      if (!merge) return false;
      const work = (): Promise<unknown> => rewrite(index, garbage, merge);
      const isLarge = sumBy(merge.segments, ({ records }) => records.bytes) > LARGE_MERGE_BYTES;
      return isLarge ? whileClaimed(index, work) : work().then(() => true);
    };
    return this.steps.run(() => index.retryAfterMerge(attempt));
  }

  private async stepOrWait(): Promise<void> {
    if ((await this.step()) || !this.next()) return;
    await sleep(this.index.tuning.watchMillis);
    await this.index.manifest.refresh();
  }

  private async look(watch: MergeWatch | undefined): Promise<void> {
    const { index } = this;
    const { manifest, tuning } = index;
    if (performance.now() - manifest.heardAt > tuning.lookMillis / 2)
      await index.inBackground('watch', () => manifest.refresh());
    await this.partitions.look();
    watch?.look(this.circumstances());
    this.mergeSoon();
  }
}
