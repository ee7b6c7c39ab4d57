import type { IndexedPath, SourceDocument } from './documents';
import type { Selector } from './values';
import type { Format, Kept } from './writing';

export interface FieldOptions {
  /** Default: the engine's weight for the path. */
  weight?: number;
  /** Default `'text'`. */
  format?: Format;
  /** What the format keeps besides what a reader sees. */
  keep?: Kept[];
  /** Default: the language of the document, or of the subdocument that has the field. */
  language?: string;
}

/** A document that is read has its `_id`, and a transform may give it more fields. */
type Stored<Doc> = Doc &
  ('_id' extends keyof Doc ? Required<Pick<Doc, '_id'>> : { _id: SourceDocument }) &
  Record<string, SourceDocument>;

/** A path that is spelt out must be one of the document's. One that is any `string` is taken on trust. */
type Checked<Path extends string, Known> = string extends Path
  ? Path
  : Path extends Known
    ? Path
    : Known;

/**
 * `Doc` is the collection's document, and `Indexed` is what the transform makes of it. `Path` stands for the
 * names in the lists, and is inferred.
 */
export interface AttachOptions<Doc = SourceDocument, Indexed = Doc, Path extends string = string> {
  /** Default: the collection's name. The attachment owns all records of this type. */
  type?: string;
  /** Paths with their weights or options, or just paths. `'$**'` means every string. */
  fields:
    | { [Key in IndexedPath<Doc, Indexed> | '$**']?: number | FieldOptions }
    | Checked<Path, IndexedPath<Doc, Indexed> | '$**'>[];
  /** The paths to filter, sort, count and display by. Whoever sees the record sees them. */
  attributes?: Checked<Path, IndexedPath<Doc, Indexed>>[];
  /** The field or attribute that is the title of this type's rows. Default: the path `title` or `name`. */
  title?: Checked<Path, IndexedPath<Doc, Indexed>>;
  /** Whether a document without text has a record too, which a browse finds. Default `false`. */
  keepEmpty?: boolean;
  /** Only documents that match it are indexed. MongoDB itself applies it. */
  selector?: Selector;
  /** Gets the whole document, and gives the one to index, or `null` to leave it out. */
  transform?: (document: Stored<Doc>) => Indexed | null | Promise<Indexed | null>;
  /** Change it, and every document is read and transformed again. */
  version?: number | string;
  /** The path of the language in a document, and in each subdocument. Default `'language'`. */
  languageField?: string;
}

/** A `Collection` of the mongodb driver, whatever its version and document type. */
export interface SourceCollection<Doc = SourceDocument> {
  collectionName: string;
  /** It is never called, and only tells the type of the documents. */
  insertOne?(document: Doc, ...others: never[]): unknown;
  find: unknown;
  watch: unknown;
}

/** A collection that the index follows. */
export interface Attachment {
  /** Resolves once every change made before this call is searchable. */
  settled(): Promise<void>;
  /**
   * Transforms the matching documents again, and resolves when they are searchable. Call it after
   * something that the transform reads has changed.
   *
   * @example await messages.refresh({ authorId });
   */
  refresh(selector: Selector): Promise<void>;
  /** Stops following on this server. The records stay. */
  stop(): Promise<void>;
}

export interface AttachmentStatus {
  type: string;
  collection: string;
  state: 'starting' | 'indexing' | 'following' | 'failing';
  mode: 'change-stream' | 'polling' | null;
  /** Whether this server is the one that does the work. */
  leader: boolean;
  /** Progress of the last comparison of the whole collection. `total` is an estimate until it ends. */
  done: number;
  total: number;
  /** The fields and attributes that this server has asked for, and that not every record has yet. */
  pending: string[];
  error: string | null;
  /** Documents that cannot be indexed, up to 100. */
  failures: { id: string; error: string }[];
}
