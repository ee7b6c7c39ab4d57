import { pageId } from '../../store/store';
import { ByteReader } from '../encoding/bytes';
import { type Blob, pageSize, UnreadablePage } from './blob';
import { MissingPages, type PageRequest, RestIsDue } from './missing-pages';
import type { Decoded, PageCache } from './page-cache';

/** The cache key of a blob's reader. Other things that are decoded from it use their offsets. */
const READER_KEY = -1;

/** Reads ranges of one blob through the page cache. Any read may throw {@link MissingPages}. */
export class BlobReader {
  readonly blob: Blob;
  readonly cache: PageCache;
  readonly pageSize: number;
  /** A run of terms is read from one page, and finding that in the cache costs as much as a read. */
  private last: { number: number; data: Buffer } | undefined;

  constructor(blob: Blob, cache: PageCache) {
    this.blob = blob;
    this.cache = cache;
    this.pageSize = pageSize(blob);
  }

  read(start: number, end: number): ByteReader {
    const { blob, pageSize } = this;
    if (!(start >= 0 && start <= end && end <= blob.bytes)) throw this.damaged();
    if (blob.local) return new ByteReader(blob.local.data, start, end);
    const first = Math.floor(start / pageSize);
    const offset = first * pageSize;
    if (end > offset + pageSize || start === end) return new ByteReader(this.join(start, end));
    return new ByteReader(this.page(first), start - offset, end - offset);
  }

  /** Like {@link read}, for bytes that are decoded once and kept; see `PageCache.willDecode`. */
  readOnce(start: number, end: number): ByteReader {
    const input = this.read(start, end);
    this.cache.willDecode(end - start);
    return input;
  }

  /** A page, if it is in memory. */
  view(number: number): DataView | undefined {
    const { blob, pageSize } = this;
    const data = blob.local
      ? blob.local.data.subarray(number * pageSize, (number + 1) * pageSize)
      : this.cache.page(blob, number);
    return data && new DataView(data.buffer, data.byteOffset, data.length);
  }

  text(start: number, end: number): string {
    return this.read(start, end).text(end - start);
  }

  /** The JSON at the end of a component's blob. */
  header<T>(): T {
    return JSON.parse(this.text(this.blob.head, this.blob.bytes)) as T;
  }

  /** Like `PageCache.decoded`. Bytes that `decode` cannot read count as damage. */
  decoded<T extends Decoded>(key: number, decode: (blob: BlobReader) => T): T {
    return this.cache.decoded(this.blob, key, () => {
      try {
        return decode(this);
      } catch (thrown) {
        if (thrown instanceof MissingPages || thrown instanceof RestIsDue) throw thrown;
        throw this.damaged(thrown);
      }
    });
  }

  /** What {@link decoded} has made for a key, if that is still cached. */
  ifDecoded<T extends Decoded>(key: number): T | undefined {
    return this.cache.ifDecoded<T>(this.blob, key);
  }

  /** The one reader of the whole blob, which `open` makes unless it is cached. */
  reader<T extends Decoded>(open: (blob: BlobReader) => T): T {
    return this.decoded(READER_KEY, open);
  }

  /** The blob's {@link reader} calls this when it has come to hold more memory. */
  charge(bytes: number): void {
    this.cache.charge(this.blob, READER_KEY, bytes);
  }

  /** The error for bytes that have their checksum and still make no sense. */
  damaged(cause?: unknown): UnreadablePage {
    return new UnreadablePage(this.blob, pageId(this.blob.id, 0), 'damaged', cause);
  }

  private page(number: number): Buffer {
    if (this.last?.number === number) return this.last.data;
    const data = this.cache.page(this.blob, number);
    if (!data) throw new MissingPages([{ blob: this.blob, page: number }]);
    this.last = { number, data };
    return data;
  }

  /** Copies a range out of several pages. It asks for all that are missing at once. */
  private join(start: number, end: number): Buffer {
    const { blob, pageSize } = this;
    const pieces: Buffer[] = [];
    const missing: PageRequest[] = [];
    for (let at = start; at < end;) {
      const page = Math.floor(at / pageSize);
      const offset = page * pageSize;
      const data = this.cache.page(blob, page);
      if (data) pieces.push(data.subarray(at - offset, end - offset));
      else missing.push({ blob, page });
      at = offset + pageSize;
    }
    if (missing.length > 0) throw new MissingPages(missing);
    return Buffer.concat(pieces);
  }
}
