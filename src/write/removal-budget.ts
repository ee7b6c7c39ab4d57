import { getHeapStatistics } from 'v8';
import { SpometError } from '../model/errors';
import type { StoredRecord } from '../model/record';

/** Measured on short records, with some to spare. */
const BYTES_PER_RECORD = 500;
const BYTES_PER_DOCUMENT = 300;
/** A text is held as stored and as returned. */
const COPIES = 2;
/** The rest of the heap is for the app, and for the garbage collector to work in. */
const USABLE_SHARE = 0.65;
const MB = 1024 * 1024;

/**
 * A removal is one commit, and returns every text, so all its records are in memory at once. This
 * refuses one that the heap cannot hold, before anything has changed.
 */
export class RemovalBudget {
  private readonly heapBytes: number;
  private bytes = 0;

  constructor(heapBytes = getHeapStatistics().heap_size_limit) {
    this.heapBytes = heapBytes;
  }

  add({ attributes, documents }: StoredRecord): void {
    this.bytes += BYTES_PER_RECORD + JSON.stringify(attributes).length;
    for (const { text } of documents)
      this.bytes += BYTES_PER_DOCUMENT + Buffer.byteLength(text) * COPIES;
    if (this.bytes <= this.heapBytes * USABLE_SHARE) return;
    const heap = `${Math.round(this.heapBytes / MB)} MB`;
    const remedy = 'remove fewer at a time, call reset(), or raise --max-old-space-size';
    throw new SpometError(
      'too-large',
      `The documents to remove do not fit this process's heap of ${heap}; ${remedy}.`,
    );
  }
}
