import { Mutex } from '../../async/mutex';
import { hasCode } from '../../model/errors';
import type { Maintenance } from '../maintenance/maintenance';
import type { SearchIndex } from '../search-index';
import type { Snapshots } from '../snapshot';
import { BatchTooLarge } from './in-parts';
import type { Additions } from './new-records';
import type { Edit } from './edit';
import { type CommitOptions, Transaction } from './transaction';

interface Waiting {
  edits: Edit[];
  resolve(): void;
  reject(error: unknown): void;
}

/** Applies a process's writes in the order of their calls. Those that wait together share a commit. */
export class WriteQueue {
  private readonly index: SearchIndex;
  private readonly maintenance: Maintenance;
  private readonly snapshots: Snapshots;
  private readonly order = new Mutex();
  /** The writes that will share the next commit. One whose edits failed resolves to nothing. */
  private group: Promise<Waiting | void>[] | undefined;

  constructor(index: SearchIndex, maintenance: Maintenance, snapshots: Snapshots) {
    this.snapshots = snapshots;
    this.index = index;
    this.maintenance = maintenance;
  }

  /** Edits that are still being made keep their place in the order. */
  write(edits: Edit[] | Promise<Edit[]>): Promise<void> {
    const group = this.group ?? this.openGroup();
    return new Promise((resolve, reject) => {
      group.push(Promise.resolve(edits).then((edits) => ({ edits, resolve, reject }), reject));
    });
  }

  /** Runs a write that must see all earlier ones and come before all later ones. */
  alone<T>(task: () => Promise<T>): Promise<T> {
    this.group = undefined;
    return this.order.run(task);
  }

  /** Commits beside the queue, so that a large batch does not hold up small writes. */
  commit(edits: readonly Edit[], options?: CommitOptions): Promise<void> {
    return new Transaction(this.index, this.maintenance, options).commit(edits);
  }

  /** Like {@link commit}, but throws `BatchTooLarge` if the stored records take too much memory. */
  commitBounded(edits: readonly Edit[], options?: CommitOptions): Promise<void> {
    return this.commit(edits, { ...options, mostFoundBytes: this.mostFoundBytes(edits.length) });
  }

  /** Like {@link commitBounded}, for many records of which most are likely to be new. */
  commitMany(additions: Additions, options?: CommitOptions): Promise<void> {
    const mostFoundBytes = this.mostFoundBytes(additions.hashes.length);
    return this.commit([], { ...options, additions, mostFoundBytes });
  }

  idle(): Promise<void> {
    return this.order.idle();
  }

  /** One record cannot be divided, so it has no bound. */
  private mostFoundBytes(records: number): number {
    return records > 1 ? this.index.tuning.segmentLength / 2 : Infinity;
  }

  /** A group takes in writes until its turn comes, or until {@link alone} closes it. */
  private openGroup(): Promise<Waiting | void>[] {
    const group: Promise<Waiting | void>[] = [];
    this.group = group;
    void this.order.run(async () => {
      if (this.group === group) this.group = undefined;
      const made = (await Promise.all(group)).filter((write) => write !== undefined);
      if (made.length > 0) await this.commitGroup(made);
    });
    return group;
  }

  private async commitGroup(group: Waiting[]): Promise<void> {
    try {
      await this.commitBounded(group.flatMap(({ edits }) => edits));
      await this.snapshots.prepare();
      for (const write of group) write.resolve();
    } catch (error) {
      const mayFitInParts = hasCode(error, 'too-large') || error instanceof BatchTooLarge;
      if (group.length === 1 || !mayFitInParts) {
        for (const write of group) write.reject(error);
        return;
      }
      // Nothing was committed. Halving finds the write at fault, and lets the others through.
      const half = Math.floor(group.length / 2);
      await this.commitGroup(group.slice(0, half));
      await this.commitGroup(group.slice(half));
    }
  }
}
