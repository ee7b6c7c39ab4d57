import { randomBytes } from 'crypto';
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
  /** Of the component that wrote it; empty for records. */
  version: string;
}

export interface Blob extends BlobRef {
  /** Set for a blob that is in memory: its bytes, and what was decoded from them. */
  local?: { data: Buffer; decoded: Map<number, unknown> };
}

/** A blob's bytes before it has an id. */
export interface Content {
  collection: string;
  version: string;
  data: Buffer;
  head: number;
}

/** `[start, end)` in a blob. */
export type Range = [start: number, end: number];

/** Results read a few records from all over a segment, so those pages are small. */
export function pageSize(collection: string): number {
  return collection === RECORDS_COLLECTION ? 4096 : 65536;
}

export function pageCount({ collection, bytes }: BlobRef): number {
  return Math.ceil(bytes / pageSize(collection));
}

export function epochOf(blobId: string): number {
  return parseInt(blobId.slice(0, 8), 16);
}

export function nameBlob({ collection, version, data, head }: Content, epoch: number): BlobRef {
  const id = epoch.toString(16).padStart(8, '0') + randomBytes(8).toString('hex');
  return { collection, id, bytes: data.length, head, version };
}

export function localBlob(content: Content): Blob {
  const { collection, version, data, head } = content;
  const local = { data, decoded: new Map() };
  return { collection, id: uniqueId('local'), bytes: data.length, head, version, local };
}

/** Covers the id too, so that a page stored under another's name is noticed. */
function checksumOf(id: string, data: Buffer): number {
  return crc32(data, crc32(id)) | 0;
}

/** The pages `[from, to)` of a blob. */
export function cutIntoPages(blob: BlobRef, data: Buffer, from = 0, to = pageCount(blob)): Page[] {
  const size = pageSize(blob.collection);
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
