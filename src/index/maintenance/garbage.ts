import { RECORDS_COLLECTION, VECTORS_COLLECTION } from '../../store/store';
import { isCollectable } from '../commit/staging';
import { blobsIn, type State } from '../commit/state';
import { componentsFor } from '../components/all';
import type { BlobRef } from '../pages/blob';
import type { SearchIndex } from '../search-index';

type BlobAddress = Pick<BlobRef, 'collection' | 'id'>;

/**
 * Deletes pages that no manifest names.
 *
 * A blob that was retired can never come back, so it only waits for the searches that are reading
 * it. A blob that was never committed may belong to a writer that is slow and not dead. So time is
 * cut into epochs, counted in the manifest: a blob can be committed in its own epoch and the next,
 * and is collected only after that. Clocks decide when an epoch ends, never what is safe.
 */
export class Garbage {
  private readonly index: SearchIndex;
  private readonly retired = new Map<NodeJS.Timeout, BlobRef[]>();

  constructor(index: SearchIndex) {
    this.index = index;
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

  /** Deletes the retired blobs now. A search that still wants them starts again. */
  async discardRetired(): Promise<void> {
    const blobs = [...this.retired.values()].flat();
    for (const timer of this.retired.keys()) clearTimeout(timer);
    this.retired.clear();
    await this.index.inBackground('clean-up', () => this.discard(blobs));
  }

  /** Whether the epoch is old enough for a sweep to end it. */
  isDue({ epochStarted }: State = this.index.manifest.state): boolean {
    return Math.abs(Date.now() - epochStarted) >= this.index.tuning.graceMillis;
  }

  /** Collects what crashed writers left. It writes nothing while there is no such thing. */
  async sweep(): Promise<void> {
    const { manifest } = this.index;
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

  /** The blobs in the store that `state` does not name. */
  private async strays(state: State): Promise<BlobAddress[]> {
    const isSemantic = this.index.model !== undefined || state.vectors !== undefined;
    const collections = new Set([
      RECORDS_COLLECTION,
      ...(isSemantic ? [VECTORS_COLLECTION] : []),
      ...componentsFor(this.index.registry.all(), isSemantic).map(({ collection }) => collection),
      // Other servers may have indexers that this one lacks.
      ...state.indexers.map(([name]) => name),
    ]);
    const named = namedIn(state);
    const strays: BlobAddress[] = [];
    for (const collection of collections) {
      for (const id of await this.index.store.listBlobs(collection)) {
        if (!named.has(id)) strays.push({ collection, id });
      }
    }
    return strays;
  }

  private async discard(blobs: BlobAddress[]): Promise<void> {
    for (const collection of new Set(blobs.map((blob) => blob.collection))) {
      const ids = blobs.filter((blob) => blob.collection === collection).map(({ id }) => id);
      await this.index.store.deleteBlobs(collection, ids);
    }
  }
}

function namedIn(state: State): Set<string> {
  return new Set(blobsIn(state).map(({ id }) => id));
}
