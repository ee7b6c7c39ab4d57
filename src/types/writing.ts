import type { Hit } from './answer';
import type { Attributes, Base } from './values';

/** With `'html'` or `'markdown'`, only what a reader of the page sees is indexed and stored. */
export type Format = 'text' | 'html' | 'markdown';

/** What a format would leave out: the targets of links, or Markdown's raw HTML as it is written. */
export type Kept = 'links' | 'tags';

/** One text to index. */
export interface Spec {
  text: string;
  /** The app's own id of the record, which results give back. */
  base: Base;
  /** The kind of record, such as `'post'`. Default `'default'`. */
  type?: string;
  /** Which text of the record it is, such as `'title'`. Default `'/'`. */
  path?: string;
  /** Default: the engine's. */
  language?: string;
  /** Default `'text'`. */
  format?: Format;
  /** What the format keeps besides what a reader sees. */
  keep?: Kept[];
  /** Replaces the record's attributes; left out, they stay. */
  attributes?: Attributes;
}

/** A spec with its defaults, and the version that it was given. */
export interface AddedSpec extends Spec {
  type: string;
  path: string;
  version: number;
}

/** Picks the documents that match all the keys that are given. */
export interface DocumentSelector {
  type?: string;
  base?: Base;
  path?: string;
  version?: number;
}

export interface Replaced {
  added: AddedSpec;
  removed: Required<DocumentSelector> | null;
}

export interface RemovedDocument extends Required<DocumentSelector> {
  _id: string;
  docId: string;
  text: string;
  created: Date;
  /** The length of the text. */
  dlength: number;
  readonly indexTokens: Hit[];
  /** How often the commonest word occurs. */
  readonly mostCommonTermCount: number;
}

export interface Progress {
  done: number;
  /** Unknown for an iterable that is no array. */
  total?: number;
}

export interface ProgressOptions {
  onProgress?: (progress: Progress) => void;
}
