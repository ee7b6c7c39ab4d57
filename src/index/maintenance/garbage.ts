import groupBy from 'lodash/groupBy';
import uniq from 'lodash/uniq';
import uniqBy from 'lodash/uniqBy';
import { Mutex } from '../../async/mutex';
import { RECORDS_COLLECTION, VECTORS_COLLECTION } from '../../store/store';
import { isCollectable } from '../commit/staging';
import { blobsIn, type State } from '../commit/state';
import { componentsFor } from '../components/all';
import type { BlobRef } from '../pages/blob';
import type { SearchIndex } from '../search-index';
import { RestoreWatch } from './restore-watch';

type BlobAddress = Pick<BlobRef, 'collection' | 'id'>;
type Caution = 'erase' | 'spare restores';

/**
 * Deletes pages that no manifest names.
 *
 * No commit brings a retired blob back, so it only waits for the searches that are reading
 * it. A blob that was never committed may belong to a writer that is slow and not dead. So time is
 * cut into epochs, counted in the manifest: a blob can be committed in its own epoch and the next,
 * and is collected only after that. Clocks decide when an epoch ends, never what is safe.
 */
export class Garbage {
  private readonly index: SearchIndex;
  private readonly retired = new Map<NodeJS.Timeout, BlobRef[]>();
  private readonly restores: RestoreWatch;
  private readonly discards = new Mutex();
  /** What a restore may need. It is looked at again with the next blobs that are discarded. */
  private spared: BlobAddress[] = [];

  constructor(index: SearchIndex) {
    this.index = index;
    this.restores = new RestoreWatch(index);
    index.manifest.retire = (blobs) => this.retire(blobs);
    // Each sweep looks again.
    this.look().catch(() => undefined);
  }

  /** Deletes blobs after a delay, in which the searches that are reading them can finish. */
  retire(blobs: BlobRef[]): void {
    if (blobs.length === 0) return;
    const timer = setTimeout(() => {
      this.retired.delete(timer);
      void this.index.inBackground('clean-up', () => this.discard(blobs));
    }, this.index.tuning.retireMillis).unref();
    this.retired.set(timer, blobs);
  }

  /**
   * Deletes the retired blobs now. A search that still wants them starts again. A caller who has asked
   * to erase them is not made to wait for a restore that may be under way.
   */
  async discardRetired(caution: Caution = 'erase'): Promise<void> {
    const blobs = [...this.retired.values()].flat();
    for (const timer of this.retired.keys()) clearTimeout(timer);
    this.retired.clear();
    await this.index.inBackground('clean-up', () => this.discard(blobs, caution));
  }

  /** Whether the epoch is old enough for a sweep to end it. */
  isDue({ epochStarted }: State = this.index.manifest.state): boolean {
    return Math.abs(Date.now() - epochStarted) >= this.index.tuning.graceMillis;
  }

  /** Collects what crashed writers left. It writes nothing while there is no such thing. */
  async sweep(): Promise<void> {
    const { manifest } = this.index;
    await this.look();
    const strays = await this.strays(await manifest.refresh());
    if (strays.length === 0) return;
    // Only a state that this process committed is known to be durable, and so safe to delete by.
    let state = manifest.state;
    const advanced = await manifest.commit((current) => {
      if (!this.isDue(current)) return undefined;
      state = { ...current, epoch: current.epoch + 1, epochStarted: Date.now() };
      return state;
    });
    if (!advanced) return;
    const named = namedIn(state);
    await this.discard(strays.filter(({ id }) => !named.has(id) && isCollectable(id, state)));
  }

  private collections(state: State): string[] {
    const isSemantic = this.index.model !== undefined || state.vectors !== undefined;
    return uniq([
      RECORDS_COLLECTION,
      ...(isSemantic ? [VECTORS_COLLECTION] : []),
      ...componentsFor(this.index.registry.all(), isSemantic).map(({ collection }) => collection),
      // Other servers may have indexers that this one lacks.
      ...state.indexers.map(([name]) => name),
    ]);
  }

  /** The blobs in the store that `state` does not name. */
  private async strays(state: State): Promise<BlobAddress[]> {
    const named = namedIn(state);
    const strays: BlobAddress[] = [];
    for (const collection of this.collections(state)) {
      for (const id of await this.index.store.listBlobs(collection)) {
        if (!named.has(id)) strays.push({ collection, id });
      }
    }
    return strays;
  }

  private look(): Promise<boolean> {
    return this.restores.look(this.collections(this.index.manifest.state));
  }

  /** A restore can bring a blob back, so the store is asked again just before anything is deleted. */
  private discard(blobs: BlobAddress[], caution: Caution = 'spare restores'): Promise<void> {
    return this.discards.run(async () => {
      const due = uniqBy([...this.spared.splice(0), ...blobs], 'id');
      if (due.length === 0) return;
      let state = await this.index.manifest.durable();
      for (const [collection, its] of Object.entries(groupBy(due, 'collection'))) {
        while (await this.look()) state = await this.index.manifest.durable();
        const named = namedIn(state);
        const unnamed = its.filter(({ id }) => !named.has(id));
        const ids = unnamed.map(({ id }) => id);
        if (caution === 'erase' || (await this.restores.belongsTo(state, collection)))
          await this.index.store.deleteBlobs(collection, ids);
        else this.spared = this.spared.concat(unnamed);
      }
    });
  }
}

function namedIn(state: State): Set<string> {
  return new Set(blobsIn(state).map(({ id }) => id));
}
