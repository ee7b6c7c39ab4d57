import type { Pacer } from '../../async/pacer';
import type { StoredDocument, StoredRecord } from '../../model/record';
import type { Language } from '../../types/language';
import type { ByteWriter } from '../encoding/bytes';
import type { BlobReader } from '../pages/blob-reader';
import type { Decoded } from '../pages/page-cache';
import type { DocumentsDraft } from './documents-draft';
import type { TermsDraft } from './terms-draft';

/**
 * One blob that is derived from a segment's records. Building, merging, backfilling, checking and
 * collecting garbage all go by the list in `components/all.ts`.
 */
export interface SegmentComponent<Reader extends Decoded = Decoded> {
  /** Where its pages are stored. A name with a dot cannot clash with an indexer's. */
  readonly collection: string;
  /** A blob of an unknown version is not read, and the component is built anew. */
  readonly version: string;
  /** Versions that `open` can still read. Their blobs serve until the segment is rewritten. */
  readonly earlier?: readonly string[];
  writer(build: SegmentBuild): ComponentWriter;
  /** The reader is cached and shared by all searches. */
  open(blob: BlobReader): Reader;
}

/** What the writers of one segment share. The drafts are whole by the time of `finish`. */
export interface SegmentBuild {
  documents: DocumentsDraft;
  terms: TermsDraft;
  pacer: Pacer;
  /** Hears of an app's indexer that failed on a text. The text stays out of its postings only. */
  onFailure(indexer: string, error: unknown): void;
}

/** A writer is shown a segment's records in order. The same records must always give the same bytes. */
export interface ComponentWriter {
  /** A writer that needs long for a record gives way to the event loop, and returns a promise. */
  addRecord?(record: StoredRecord, ordinal: number, lineBytes: number): void | Promise<void>;
  /** A few thousand characters of the document with this number. */
  addChunk?(text: string, language: Language, document: number): void;
  addDocument?(stored: StoredDocument, document: number): void;
  /** How many distinct strings it holds, which count against the segment's budget of terms. */
  readonly distinct?: number;
  /** Writes the blob, and resolves to the header that goes at its end. */
  finish(out: ByteWriter): Promise<object>;
}
