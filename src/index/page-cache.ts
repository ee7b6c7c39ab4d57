import { LRUCache } from 'lru-cache';
import type { Limits } from '../model/limits';
import { pageId, type Store } from '../store/store';
import { type BlobRef, isSound, UnreadablePage } from './blob';

/** What an entry costs besides its own bytes. */
export const ENTRY_OVERHEAD = 200;

export interface PageRequest {
  blob: BlobRef;
  page: number;
}

/** The checked bytes of pages of one shelf, by id. Throws for one that is missing or damaged. */
export async function fetchPages(
  store: Store,
  requests: PageRequest[],
): Promise<Map<string, Buffer>> {
  const ids = requests.map(({ blob, page }) => pageId(blob.id, page));
  const pages = await store.readPages(requests[0].blob.shelf, ids);
  const byId = new Map(pages.map((page) => [page.id, page]));
  return new Map(
    ids.map((id, i) => {
      const page = byId.get(id);
      if (page && isSound(page)) return [id, page.data];
      throw new UnreadablePage(requests[i].blob, id, page ? 'damaged' : 'missing');
    }),
  );
}

/** Pages never change, so neither cache is ever invalidated. */
export class PageCache {
  readonly store: Store;
  readonly pages: LRUCache<string, Buffer>;
  readonly decoded: LRUCache<string, object>;

  constructor(store: Store, limits: Limits) {
    this.store = store;
    this.pages = new LRUCache({ maxSize: limits.pageCacheBytes });
    this.decoded = new LRUCache({ maxSize: limits.decodedCacheBytes });
  }

  /** Keeps a copy, since `data` may be a slice of a far larger buffer. */
  keep(id: string, data: Buffer): Buffer {
    const own = Buffer.allocUnsafeSlow(data.length);
    own.set(data);
    this.pages.set(id, own, { size: own.length + ENTRY_OVERHEAD });
    return own;
  }
}
