import type { Repeating } from '../async/routine';
import { SharedCall } from '../async/shared-call';
import { Vigil } from '../index/neglect';
import type { SearchIndex } from '../index/search-index';
import type { Snapshots } from '../index/snapshot';
import type { Backlog } from '../index/vectors/backlog';
import { show } from '../model/errors';
import { dutyNoteOf } from './duty';

export interface WatchParts {
  index: SearchIndex;
  snapshots: Snapshots;
  /** The backlog of the latest known state. */
  backlog(): Promise<Backlog>;
}

/** Takes the place of the `BacklogLoop` in a process that leaves embedding to a worker. */
export class BacklogWatch {
  private readonly parts: WatchParts;
  private readonly vigil: Vigil;
  private readonly looks = new SharedCall(() => this.lookNow());
  private readonly repeating: Repeating;

  constructor(parts: WatchParts) {
    const { store, tuning } = parts.index;
    this.parts = parts;
    this.vigil = new Vigil(parts.index, 'embedding');
    const look = (): void => void this.neglect();
    this.repeating = store.routines.backlog.repeat(tuning.leaseMillis, look, { keepsAlive: false });
  }

  /** Resolves to the message of the warning, if passages have long waited and nobody embeds them. */
  async neglect(): Promise<string | undefined> {
    // A look that fails shows nothing of the worker, and searches meet the same failure.
    await this.looks.run().catch(() => undefined);
    return this.vigil.warning;
  }

  stop(): void {
    this.repeating.stop();
  }

  private async lookNow(): Promise<void> {
    const { index, snapshots } = this.parts;
    await index.manifest.refresh();
    // Counting passages would build the components that segments lack, which is the worker's job.
    if (!snapshots.isReady()) return;
    const { pending, state } = await this.parts.backlog();
    if (pending === 0) return this.vigil.rest();
    // A worker that fails gives the duty back, so only the renewals of a held one are signs.
    const { owner, beat, leaseMillis } = await dutyNoteOf(index);
    const sign = `${index.vectors.in(state)?.revision} ${owner && beat}`;
    const complaint = `No process embeds the waiting passages with the model ${show(index.model)}.`;
    this.vigil.see(sign, complaint, leaseMillis);
  }
}
