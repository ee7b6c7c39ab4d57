import { Pacer } from '../../model/pacer';
import { pageId } from '../../store/store';
import { type Blob, pageSize, type Range, UnreadablePage } from './blob';
import { fetchPages, type PageCache, type PageRequest } from './page-cache';

const BYTES_PER_READ = 2 * 1024 * 1024;
const NOTHING = Buffer.alloc(0);

export interface Decoder<T extends object> {
  decode(bytes: Buffer): T;
  /** Roughly how much memory the decoded value takes. */
  weigh(value: T, bytes: number): number;
}

const HEADER: Decoder<object> = {
  decode: (bytes) => JSON.parse(bytes.toString()) as object,
  weigh: (_, bytes) => bytes * 4,
};

/**
 * One operation's access to blobs. Reads are synchronous, so a warm search never waits. A read of
 * a page that is not cached gives `undefined` and is noted; {@link settle} then fetches all noted
 * pages at once and runs the code again.
 */
export class Reader {
  readonly pacer = new Pacer();
  /** Postings read so far. */
  scanned = 0;
  private readonly cache: PageCache;
  private missing = new Map<string, PageRequest>();
  /** What this operation fetched, so that no eviction can keep it from finishing. */
  private readonly held = new Map<string, Buffer>();

  constructor(cache: PageCache) {
    this.cache = cache;
  }

  /** True if the current attempt lacks a page, so that what it computes must not be kept. */
  get incomplete(): boolean {
    return this.missing.size > 0;
  }

  /** Repeats `attempt` until it has had every page that it asked for. */
  async settle<T>(attempt: () => T | undefined): Promise<T> {
    for (;;) {
      if (this.pacer.due()) await this.pacer.rest();
      const result = attempt();
      if (!this.incomplete) return result as T;
      await this.fetchMissing();
    }
  }

  /** Settles `attempt` for each item, with their fetches shared and rests in between. */
  async settleEach<I, T>(items: readonly I[], attempt: (item: I) => T | undefined): Promise<T[]> {
    const results = new Array<T>(items.length);
    for (let open = [...items.keys()]; open.length > 0;) {
      const wanted = new Map<string, PageRequest>();
      const again: number[] = [];
      for (const i of open) {
        if (this.pacer.due()) await this.pacer.rest();
        results[i] = attempt(items[i]) as T;
        if (!this.incomplete) continue;
        again.push(i);
        for (const [id, request] of this.missing) wanted.set(id, request);
        this.missing.clear();
      }
      open = again;
      this.missing = wanted;
      if (this.incomplete) await this.fetchMissing();
    }
    return results;
  }

  bytes(blob: Blob, start: number, end: number): Buffer | undefined {
    if (blob.local) return blob.local.data.subarray(start, end);
    if (end <= start) return NOTHING;
    const size = pageSize(blob.collection);
    const first = Math.floor(start / size);
    const last = Math.floor((end - 1) / size);
    if (first === last)
      return this.page(blob, first)?.subarray(start - first * size, end - first * size);
    const pieces: (Buffer | undefined)[] = [];
    for (let page = first; page <= last; page++) {
      pieces.push(
        this.page(blob, page)?.subarray(Math.max(0, start - page * size), end - page * size),
      );
    }
    return pieces.includes(undefined) ? undefined : Buffer.concat(pieces as Buffer[]);
  }

  /** A range in decoded form, decoded once for as long as it stays cached. */
  decoded<T extends object>(blob: Blob, [start, end]: Range, decoder: Decoder<T>): T | undefined {
    // The end is part of the key for the sake of empty ranges only.
    const key = start * 2 + (end > start ? 1 : 0);
    let value = this.recall<T>(blob, key);
    if (value) return value;
    const bytes = this.bytes(blob, start, end);
    if (!bytes) return undefined;
    try {
      value = decoder.decode(bytes);
    } catch (error) {
      const page = pageId(blob.id, Math.floor(start / pageSize(blob.collection)));
      throw new UnreadablePage(blob, page, 'damaged', error);
    }
    this.keep(blob, key, value, decoder.weigh(value, bytes.length));
    return value;
  }

  /** Something worked out from a blob and given to {@link keep}, if it is still cached. */
  recall<T extends object>(blob: Blob, key: number): T | undefined {
    return (blob.local ? blob.local.decoded.get(key) : this.cache.decoded.get(blob, key)) as
      T | undefined;
  }

  keep(blob: Blob, key: number, value: object, bytes: number): void {
    if (blob.local) blob.local.decoded.set(key, value);
    else this.cache.decoded.set(blob, key, value, bytes);
  }

  header<T extends object>(blob: Blob): T | undefined {
    return this.decoded(blob, [blob.head, blob.bytes], HEADER) as T | undefined;
  }

  private page(blob: Blob, page: number): Buffer | undefined {
    const cached = this.cache.page(blob, page);
    if (cached) return cached;
    const id = pageId(blob.id, page);
    const data = this.held.get(id);
    if (!data) this.missing.set(id, { blob, page });
    return data;
  }

  private async fetchMissing(): Promise<void> {
    const collections = new Map<string, PageRequest[]>();
    for (const request of this.missing.values()) {
      const { collection } = request.blob;
      if (!collections.has(collection)) collections.set(collection, []);
      collections.get(collection)!.push(request);
    }
    this.missing = new Map();
    const fetches = Array.from(collections, async ([collection, requests]) => {
      const step = BYTES_PER_READ / pageSize(collection);
      for (let from = 0; from < requests.length; from += step) {
        const batch = requests.slice(from, from + step);
        (await fetchPages(this.cache.store, batch)).forEach((data, i) => {
          const { blob, page } = batch[i];
          this.held.set(pageId(blob.id, page), this.cache.keep(blob, page, data));
        });
      }
    });
    await Promise.all(fetches);
  }
}
