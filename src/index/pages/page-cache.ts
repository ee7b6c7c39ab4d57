import type { Limits } from '../../model/limits';
import { type Page, pageId, RECORDS_COLLECTION, type Store } from '../../store/store';
import { type BlobRef, isSound, UnreadablePage } from './blob';
import { ClockCache } from './clock-cache';

export interface PageRequest {
  blob: BlobRef;
  page: number;
}

/** The checked bytes of pages of one collection, in the order asked. Throws for one that is missing or damaged. */
export async function fetchPages(store: Store, requests: PageRequest[]): Promise<Buffer[]> {
  const ids = requests.map(({ blob, page }) => pageId(blob.id, page));
  const pages = await store.readPages(requests[0].blob.collection, ids);
  const byId = new Map(pages.map((page) => [page.id, page]));
  return ids.map((id, i) => {
    const page = byId.get(id);
    if (page && isSound(page)) return page.data;
    throw new UnreadablePage(requests[i].blob, id, page ? 'damaged' : 'missing');
  });
}

/** Pages never change, so nothing here is ever invalidated. Entries are keyed by a blob's identity. */
export class PageCache {
  readonly store: Store;
  readonly decoded: ClockCache<object>;
  // Every search reads other texts, and those must not push out the postings that all searches share.
  private readonly texts: ClockCache<Buffer>;
  private readonly postings: ClockCache<Buffer>;

  constructor(store: Store, limits: Limits) {
    this.store = store;
    this.texts = new ClockCache(limits.textCacheBytes);
    this.postings = new ClockCache(limits.pageCacheBytes);
    this.decoded = new ClockCache(limits.decodedCacheBytes);
  }

  page(blob: BlobRef, page: number): Buffer | undefined {
    return this.pagesOf(blob).get(blob, page);
  }

  /** Keeps a copy, since `data` may be a slice of a far larger buffer. */
  keep(blob: BlobRef, page: number, data: Buffer): Buffer {
    const own = Buffer.allocUnsafeSlow(data.length);
    own.set(data);
    this.pagesOf(blob).set(blob, page, own, own.length);
    return own;
  }

  /** Keeps the pages of a blob that this process wrote, if that pushes nothing out. */
  keepWritten(blob: BlobRef, pages: Page[]): void {
    if (blob.bytes < this.pagesOf(blob).room)
      pages.forEach(({ data }, page) => this.keep(blob, page, data));
  }

  forget(blob: BlobRef): void {
    this.pagesOf(blob).forget(blob);
    this.decoded.forget(blob);
  }

  private pagesOf({ collection }: BlobRef): ClockCache<Buffer> {
    return collection === RECORDS_COLLECTION ? this.texts : this.postings;
  }
}
