import { randomBytes } from 'crypto';
import clamp from 'lodash/clamp';
import uniqueId from 'lodash/uniqueId';
import { crc32 } from 'zlib';
import { SpometError } from '../../model/errors';
import { type Page, pageId, RECORDS_COLLECTION } from '../../store/store';

/** An immutable run of bytes, stored as the pages of one collection. */
export interface BlobRef {
  collection: string;
  /** Eight hex digits of the epoch in which it was begun, then a random part. */
  id: string;
  bytes: number;
  /** Where its JSON header starts. The header runs to the end. */
  head: number;
  /** The version of the component that wrote it. It is empty for records. */
  version: string;
  /** Absent for the usual size of its collection's pages. */
  pageSize?: number;
  /** When it was stored. Absent in format 1. */
  written?: number;
}

export interface Blob extends BlobRef {
  /** Set for a blob that is in memory: its bytes, and what was decoded from them. */
  local?: { data: Buffer; decoded: Map<number | string, unknown> };
}

/** A blob's bytes before it has an id. */
export interface Content {
  collection: string;
  version: string;
  data: Buffer;
  head: number;
  pageSize?: number;
}

/** `[start, end)` in a blob. */
export type Range = [start: number, end: number];

const EPOCH_DIGITS = 8;

const SMALL_PAGE = 4096;
const LARGE_PAGE = 65_536;
const SMALL_COMPONENT_PAGE = 8192;
const TINY_SEGMENT_BYTES = 1_000_000;
const SMALL_SEGMENT_BYTES = 16_000_000;
const PAGES_PER_SMALL_SEGMENT = 128;
const RECORDS_PER_PAGE = 16;

/**
 * Results read a few records from all over a large segment, so its pages hold few. But each page is
 * an entry in the oplog when it is written, and another when it is deleted. A small segment is soon
 * merged again, and either stays cached or holds few results, so it is cut into few pages.
 */
export function pageSizeForRecords(bytes: number, count: number): number {
  const isSmall = bytes < SMALL_SEGMENT_BYTES;
  const wanted = isSmall ? bytes / PAGES_PER_SMALL_SEGMENT : (bytes / count) * RECORDS_PER_PAGE;
  return clamp(2 ** Math.round(Math.log2(wanted)), SMALL_PAGE, LARGE_PAGE);
}

/**
 * An operation needs a little from many places of a component, so those of a large segment have small
 * pages. A small segment gets few, for the same reasons as its records. It goes by the size of those.
 */
export function pageSizeForComponents(recordBytes: number): number {
  const halvings = Math.round(Math.log2(recordBytes / TINY_SEGMENT_BYTES));
  return clamp(LARGE_PAGE / 2 ** halvings, SMALL_COMPONENT_PAGE, LARGE_PAGE);
}

export function pageSize(blob: Pick<BlobRef, 'collection' | 'pageSize'>): number {
  return blob.pageSize ?? (blob.collection === RECORDS_COLLECTION ? SMALL_PAGE : LARGE_PAGE);
}

export function pageCount(blob: BlobRef): number {
  return Math.ceil(blob.bytes / pageSize(blob));
}

export function epochOf(blobId: string): number {
  return parseInt(blobId.slice(0, EPOCH_DIGITS), 16);
}

export function nameBlob(content: Content, epoch: number): BlobRef {
  const { collection, version, data, head, pageSize } = content;
  const id = epoch.toString(16).padStart(EPOCH_DIGITS, '0') + randomBytes(8).toString('hex');
  return { collection, id, bytes: data.length, head, version, pageSize, written: Date.now() };
}

/** A blob that is never stored, as those of the tail's segments are. */
export function localBlob(content: Content): Blob {
  const { collection, version, data, head, pageSize } = content;
  const local = { data, decoded: new Map() };
  return { collection, id: uniqueId('local'), bytes: data.length, head, version, pageSize, local };
}

/** Covers the id too, so that a page stored under another's name is noticed. */
function checksumOf(id: string, data: Buffer): number {
  return crc32(data, crc32(id)) | 0;
}

/** The pages `[from, to)` of a blob. */
export function cutIntoPages(blob: BlobRef, data: Buffer, from = 0, to = pageCount(blob)): Page[] {
  const size = pageSize(blob);
  return Array.from({ length: to - from }, (_, i) => {
    const number = from + i;
    const id = pageId(blob.id, number);
    const slice = data.subarray(number * size, (number + 1) * size);
    return { id, data: slice, checksum: checksumOf(id, slice) };
  });
}

export function isSound({ id, data, checksum }: Page): boolean {
  return data instanceof Uint8Array && checksumOf(id, data) === checksum;
}

/** A page could not be read. If the manifest has moved on from its blob, that is no damage. */
export class UnreadablePage extends SpometError {
  readonly blob: BlobRef;

  constructor(blob: BlobRef, page: string, state: 'missing' | 'damaged', cause?: unknown) {
    const remedy =
      blob.collection === RECORDS_COLLECTION
        ? 'It holds stored texts: restore a backup, or run reindex({ dropUnreadable: true }) ' +
          'and add the dropped records again.'
        : 'Run reindex() to build it anew from the stored texts.';
    super(
      'damaged-index',
      `Page ${page} of the ${blob.collection} collection is ${state}. ${remedy}`,
      cause,
    );
    this.blob = blob;
  }
}
