import max from 'lodash/max';
import { type Page, pageId, type Store } from '../../store/store';
import { isSound, pageSize, UnreadablePage } from './blob';
import type { PageRequest } from './missing-pages';

const BYTES_PER_READ = 2 * 1024 * 1024;

/** How many pages of a size one round trip may bring. */
export function pagesPerRead(size: number): number {
  return BYTES_PER_READ / size;
}

interface Batch {
  /** The size of each page, by its id. */
  sizes: Map<string, number>;
  pages: Promise<Map<string, Page>>;
}

/** Reads pages from the store. What is asked of a collection in one tick goes in one round trip. */
export class PageFetcher {
  private readonly store: Store;
  /** The batch of each collection that has not been sent yet. */
  private readonly open = new Map<string, Batch>();

  constructor(store: Store) {
    this.store = store;
  }

  /** The checked bytes of the pages, in the order asked. Rejects if one is missing or damaged. */
  fetch(requests: PageRequest[]): Promise<Buffer[]> {
    const fetches = requests.map(async ({ blob, page: number }) => {
      const id = pageId(blob.id, number);
      const batch = this.batchFor(blob.collection);
      batch.sizes.set(id, pageSize(blob));
      const page = (await batch.pages).get(id);
      if (page && isSound(page)) return page.data;
      throw new UnreadablePage(blob, id, page ? 'damaged' : 'missing');
    });
    return Promise.all(fetches);
  }

  private batchFor(collection: string): Batch {
    const known = this.open.get(collection);
    if (known) return known;
    const sizes = new Map<string, number>();
    const tickEnded = new Promise((resolve) => process.nextTick(resolve));
    const batch = { sizes, pages: tickEnded.then(() => this.read(collection, sizes)) };
    this.open.set(collection, batch);
    return batch;
  }

  private async read(collection: string, sizes: Map<string, number>): Promise<Map<string, Page>> {
    this.open.delete(collection);
    const ids = [...sizes.keys()];
    const step = pagesPerRead(max([...sizes.values()])!);
    const pages = new Map<string, Page>();
    for (let from = 0; from < ids.length; from += step) {
      for (const page of await this.store.readPages(collection, ids.slice(from, from + step))) {
        pages.set(page.id, page);
      }
    }
    return pages;
  }
}
