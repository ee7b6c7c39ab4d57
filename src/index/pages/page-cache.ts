import type { Pacer } from '../../async/pacer';
import { nextTurn } from '../../async/sleep';
import { pageId, RECORDS_COLLECTION, type Store } from '../../store/store';
import type { Limits } from '../../types';
import { type Blob, type BlobRef, pageCount, pageSize } from './blob';
import { ClockCache, type Key } from './clock-cache';
import { MissingPages, type PageRequest, RestIsDue } from './missing-pages';
import { PageFetcher } from './page-fetcher';

/** Something decoded from a blob, which knows roughly how much memory it takes. */
export interface Decoded {
  readonly bytes: number;
}

type CacheSizes = Pick<Limits, 'textCacheBytes' | 'pageCacheBytes' | 'decodedCacheBytes'>;

const MOST_READ_AHEAD_PAGES = 32;
const MOST_READ_AHEAD_BYTES = 512 * 1024;
/** Each time that so many operations have used a blob, it is read ahead twice as far. */
const USES_PER_DOUBLING = 4;
const SMALL_BLOB_BYTES = 256 * 1024;
const FREE_SHARE_FOR_LARGE_BLOB = 0.8;
const DECODED_BYTES_PER_ATTEMPT = 1024 * 1024;

/** One run of the code that was given to `withPages`. */
interface Attempt {
  /** The pages that were fetched for it, so that no eviction can starve it. */
  held: Map<string, Buffer> | undefined;
  decodedBytes: number;
}

/**
 * Caches pages, and what is decoded from them. Pages never change, so no entry goes stale. Entries
 * are keyed by the blob's object, not by its id.
 */
export class PageCache {
  readonly fetcher: PageFetcher;
  private readonly decodedValues: ClockCache<BlobRef, Decoded>;
  // Every search reads other texts, and those must not push out the postings that all searches share.
  private readonly recordPages: ClockCache<BlobRef, Buffer>;
  private readonly componentPages: ClockCache<BlobRef, Buffer>;
  /** How many operations have used each component. */
  private readonly uses = new WeakMap<BlobRef, { count: number }>();
  private running: Attempt | undefined;

  constructor(store: Store, limits: CacheSizes) {
    this.fetcher = new PageFetcher(store);
    this.recordPages = new ClockCache(limits.textCacheBytes);
    this.componentPages = new ClockCache(limits.pageCacheBytes);
    this.decodedValues = new ClockCache(limits.decodedCacheBytes);
  }

  /** Runs `read` until it has had every page that it asks for. It must be safe to run again. */
  async withPages<T>(read: () => T, pacer?: Pacer): Promise<T> {
    let held: Map<string, Buffer> | undefined;
    for (;;) {
      while (pacer?.due()) await pacer.rest();
      let obstacle: MissingPages | RestIsDue;
      try {
        this.running = { held, decodedBytes: 0 };
        return read();
      } catch (thrown) {
        if (!(thrown instanceof MissingPages || thrown instanceof RestIsDue)) throw thrown;
        obstacle = thrown;
      } finally {
        this.running = undefined;
      }
      held ??= new Map();
      if (obstacle instanceof MissingPages) await this.load(obstacle.requests, held);
      else await nextTurn();
    }
  }

  page(blob: BlobRef, page: number): Buffer | undefined {
    return this.pagesOf(blob).get(blob, page) ?? this.running?.held?.get(pageId(blob.id, page));
  }

  /**
   * A reader calls this before it decodes bytes into something that it keeps. One lookup in a cold
   * dictionary can need thousands of blocks, so `withPages` then rests, and runs the code again.
   */
  willDecode(bytes: number): void {
    if (!this.running) return;
    if (this.running.decodedBytes > DECODED_BYTES_PER_ATTEMPT) throw new RestIsDue();
    this.running.decodedBytes += bytes;
  }

  /** What `decode` makes of a blob, made once for each `key` for as long as it stays cached. */
  decoded<T extends Decoded>(blob: Blob, key: Key, decode: () => T): T {
    const known = this.ifDecoded<T>(blob, key);
    if (known) return known;
    const value = decode();
    if (blob.local) blob.local.decoded.set(key, value);
    else this.decodedValues.set(blob, key, value, value.bytes);
    return value;
  }

  ifDecoded<T extends Decoded>(blob: Blob, key: Key): T | undefined {
    const known = blob.local ? blob.local.decoded.get(key) : this.decodedValues.get(blob, key);
    return known as T | undefined;
  }

  /** Notes that something {@link decoded} has come to hold more memory. */
  charge(blob: Blob, key: Key, bytes: number): void {
    this.decodedValues.grow(blob, key, bytes);
  }

  /** Each operation calls this once for each component that it opens; see {@link readAhead}. */
  noteUse(blob: BlobRef): void {
    const uses = this.uses.get(blob);
    if (uses) uses.count++;
    else this.uses.set(blob, { count: 1 });
  }

  /**
   * Whether to keep the pages of a blob that this process writes. They never push others out, and a
   * long import does not fill the cache just when building needs the memory.
   */
  hasRoomFor(blob: BlobRef): boolean {
    const { room, capacity } = this.pagesOf(blob);
    return (
      blob.bytes < room &&
      (blob.bytes < SMALL_BLOB_BYTES || room > capacity * FREE_SHARE_FOR_LARGE_BLOB)
    );
  }

  /** Keeps a copy, since `data` may be a slice of a far larger buffer. */
  keep(blob: BlobRef, page: number, data: Buffer): Buffer {
    const own = Buffer.allocUnsafeSlow(data.length);
    own.set(data);
    this.pagesOf(blob).set(blob, page, own, own.length);
    return own;
  }

  forget(isGone: (blob: BlobRef) => boolean): void {
    for (const cache of [this.recordPages, this.componentPages, this.decodedValues])
      cache.forget(isGone);
  }

  private async load(requests: PageRequest[], held: Map<string, Buffer>): Promise<void> {
    const byId = new Map(requests.map((each) => [pageId(each.blob.id, each.page), each]));
    const distinct = [...byId.values()];
    const fetching = this.fetcher.fetch(distinct);
    this.readAhead(byId);
    const pages = await fetching;
    distinct.forEach(({ blob, page }, i) => {
      held.set(pageId(blob.id, page), this.keep(blob, page, pages[i]));
    });
  }

  /**
   * While the cache has room, a component's missing page brings its neighbours in the same round
   * trip. Lookups are spread over the whole index, so it would otherwise take long to warm up.
   * The more a blob has been used, the more neighbours come, so first searches read only what they need.
   */
  private readAhead(asked: Map<string, PageRequest>): void {
    const ahead = new Map<string, PageRequest>();
    let { room } = this.componentPages;
    for (const { blob, page } of asked.values()) {
      if (blob.collection === RECORDS_COLLECTION || blob.bytes > room) continue;
      const run = this.pagesAhead(blob);
      const first = page - (page % run);
      for (let near = first; near < Math.min(first + run, pageCount(blob)); near++) {
        const id = pageId(blob.id, near);
        if (asked.has(id) || ahead.has(id) || this.componentPages.get(blob, near)) continue;
        ahead.set(id, { blob, page: near });
        room -= pageSize(blob);
      }
    }
    const requests = [...ahead.values()];
    void this.fetcher.fetch(requests).then(
      (pages) => requests.forEach(({ blob, page }, i) => this.keep(blob, page, pages[i])),
      () => undefined, // Whoever needs a damaged page hears of it then.
    );
  }

  private pagesAhead(blob: BlobRef): number {
    // A pack of vectors is no component, and is read all over from the start.
    const uses = this.uses.get(blob)?.count ?? Infinity;
    const most = Math.min(MOST_READ_AHEAD_PAGES, MOST_READ_AHEAD_BYTES / pageSize(blob));
    return Math.min(most, 2 ** Math.floor(uses / USES_PER_DOUBLING));
  }

  private pagesOf({ collection }: BlobRef): ClockCache<BlobRef, Buffer> {
    return collection === RECORDS_COLLECTION ? this.recordPages : this.componentPages;
  }
}
