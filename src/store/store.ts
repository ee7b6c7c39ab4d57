import { Routine } from '../async/routine';

/**
 * The document that names everything live in an index; see `docs/format.md`. The writers' queue is
 * stored in it too, but is left to the store.
 */
export interface StoredManifest {
  format: number;
  /** Names the last commit: its sequence number, a dash and a random part. */
  stamp: string;
  /** The state without its tail, as JSON. */
  layout: string;
  /** The writes to apply to the layout, each as JSON. */
  log: string[];
  /** Each writer's last stamp, by which it learns the fate of a commit whose answer was lost. */
  writers: Record<string, string>;
  /** The highest sequence number that was dropped from `writers`. */
  forgotten: number;
}

/** `'unchanged'` if its stamp is the known one, and `undefined` if there is no manifest. */
export type ManifestNews = StoredManifest | 'unchanged' | undefined;

export interface Queue {
  /** The ticket whose turn it is. */
  first: string;
  manifest: ManifestNews;
}

/** Immutable. Its id is its blob's id, a colon and its number in the blob. */
export interface Page {
  id: string;
  data: Buffer;
  checksum: number;
}

/** A small mutable document beside the index, for an attachment's lease and progress. */
export type Note = Record<string, string | number | null>;

/** The collections of items. They are no part of the index, and outlive it. */
export type Shelf = 'learning.rules' | 'learning.counts';

/** A small piece of JSON that is replaced as a whole. */
export interface Item {
  id: string;
  /** It is new with every write. */
  version: string;
  json: string;
  /** See {@link Store.letItemsExpire}. */
  expires?: Date;
}

/** Both ends belong to it. */
export type IdRange = [first: string, last: string];

/** What an idle engine asks the store again and again. */
export class Routines {
  readonly heartbeat = new Routine();
  readonly watch = new Routine();
  readonly backlog = new Routine();
  readonly merges = new Routine();
}

/**
 * Where an index lives. A `collection` holds the pages of the records, or of one
 * segment component. Manifest and page writes are durable when they resolve.
 */
export interface Store {
  readonly kind: 'mongodb' | 'memory';
  /** They are shared with the other stores that use the same connections. */
  readonly routines: Routines;

  /** `known` is the stamp that the caller has already. */
  readManifest(known?: string): Promise<ManifestNews>;
  /** Does nothing if there is one. */
  createManifest(manifest: StoredManifest): Promise<void>;
  /**
   * Compare-and-swap. It also fails while another ticket is first in the queue, and takes its own
   * out. False may also mean that a repeated attempt met its own earlier success.
   */
  swapManifest(expected: string, manifest: StoredManifest, ticket?: string): Promise<boolean>;
  /** The same, for a commit that only adds an entry to the log. */
  appendToLog(
    expected: string,
    stamp: string,
    writer: string,
    entry: string,
    ticket?: string,
  ): Promise<boolean>;
  /** Reads the manifest, and resolves once what it read is durable. */
  makeDurable(known?: string): Promise<ManifestNews>;
  /** Puts a ticket at the back of the writers' queue, unless it is in it. */
  joinQueue(ticket: string, known: string): Promise<Queue>;
  leaveQueue(ticket: string): Promise<void>;
  /** Empties the queue if this ticket is still its first. */
  clearQueue(first: string): Promise<void>;

  writePages(collection: string, pages: Page[]): Promise<void>;
  /** Those of the pages that exist, in any order. Callers ask for a few megabytes at most. */
  readPages(collection: string, ids: string[]): Promise<Page[]>;
  listBlobs(collection: string): Promise<string[]>;
  deleteBlobs(collection: string, blobs: string[]): Promise<void>;
  /** How many of the pages exist. */
  countPages(collection: string, ids: string[]): Promise<number>;
  /**
   * For those of the collections that exist, an id that changes when one is dropped and made again.
   * It is empty if the store cannot tell.
   */
  collectionIds(collections: string[]): Promise<Map<string, string>>;

  /** Those of the notes that exist, by id. */
  readNotes(ids: string[]): Promise<Map<string, Note>>;
  /** Does nothing if there is one. */
  createNote(id: string, note: Note): Promise<void>;
  /** Sets fields in those of the notes where the fields of `where` hold, and says how many. */
  updateNotes(ids: string[], where: Note, set: Note, durable?: boolean): Promise<number>;

  /** Those in a range, or else all. */
  readItems(shelf: Shelf, range?: IdRange): Promise<Item[]>;
  /** It is durable when it resolves. */
  putItem(shelf: Shelf, item: Item): Promise<void>;
  /**
   * Compare-and-swap, which a failover may undo. Without `expected`, there must be no such item yet.
   * False may also mean that a repeated attempt met its own earlier success.
   */
  swapItem(shelf: Shelf, item: Item, expected: string | undefined): Promise<boolean>;
  /** Those in some ranges, or else all. It is durable when it resolves. */
  deleteItems(shelf: Shelf, ranges?: IdRange[]): Promise<void>;
  /** Has items deleted once they expire, also when no engine is running. */
  letItemsExpire(shelf: Shelf): Promise<void>;
}

export const RECORDS_COLLECTION = 'records';
export const COLUMNS_COLLECTION = 'columns';
export const VECTORS_COLLECTION = 'semantic.vectors';

/** Collection names that no indexer may take. */
export const RESERVED_NAMES = [RECORDS_COLLECTION, COLUMNS_COLLECTION, 'manifest', 'attachments'];

export function pageId(blob: string, page: number): string {
  return `${blob}:${page}`;
}

export function blobOfPage(id: string): string {
  return id.slice(0, id.indexOf(':'));
}
