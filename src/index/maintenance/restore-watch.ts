import { pageId } from '../../store/store';
import { blobsIn, type State } from '../commit/state';
import { pageCount } from '../pages/blob';
import type { SearchIndex } from '../search-index';

const MANIFEST_COLLECTION = 'manifest';
/** A collection may also be dropped by hand, and then no manifest follows. */
const LONGEST_RESTORE_MILLIS = 6 * 3_600_000;

/**
 * Tells whether a collection of pages belongs to the manifest. A restore replaces one collection after
 * another, and until the manifest has had its turn, the restored pages look like garbage.
 */
export class RestoreWatch {
  private readonly index: SearchIndex;
  private readonly ids = new Map<string, string>();
  /** When a collection was seen to be replaced before the manifest, by `performance.now()`. */
  private readonly replacedAt = new Map<string, number>();

  constructor(index: SearchIndex) {
    this.index = index;
  }

  /** Notes which collections have been replaced since the last look, and says whether any has. */
  async look(collections: string[]): Promise<boolean> {
    const names = [...collections, MANIFEST_COLLECTION];
    const ids = await this.index.store.collectionIds(names);
    const replaced = names.filter(
      (name) => this.ids.has(name) && this.ids.get(name) !== ids.get(name),
    );
    for (const name of replaced) {
      this.ids.delete(name);
      this.replacedAt.set(name, performance.now());
    }
    for (const [name, id] of ids) this.ids.set(name, id);
    if (replaced.includes(MANIFEST_COLLECTION)) this.replacedAt.clear();
    return replaced.length > 0;
  }

  /**
   * Whether what `state` does not name in a collection is garbage. A restore can keep a collection's
   * id, or begin before the first look, but then the collection lacks the blobs since the backup.
   */
  async belongsTo(state: State, collection: string): Promise<boolean> {
    const lastPages = blobsIn(state)
      .filter((blob) => blob.collection === collection && blob.bytes > 0)
      .map((blob) => pageId(blob.id, pageCount(blob) - 1));
    if ((await this.index.store.countPages(collection, lastPages)) < lastPages.length) return false;
    const replacedAt = this.replacedAt.get(collection) ?? -Infinity;
    return performance.now() - replacedAt >= LONGEST_RESTORE_MILLIS;
  }
}
