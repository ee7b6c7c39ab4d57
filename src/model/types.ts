/** The driver's `ObjectId` or Meteor's `Mongo.ObjectID`. */
export interface ObjectIdLike {
  toHexString(): string;
}

/** The driver's `Long`. */
export interface LongLike {
  /** Its decimal digits. */
  toString(): string;
  toBigInt(): bigint;
}

/** The driver's `Binary` or `UUID`. */
export interface BinaryLike {
  buffer: Uint8Array;
  position: number;
  sub_type: number;
}

/** The app's own id of a record. It comes back as a value that MongoDB holds equal to it. */
export type Base = string | number | bigint | ObjectIdLike | LongLike | BinaryLike | Uint8Array;

export type PlainValue = Base | boolean | Date | null;
export type AttributeValue = PlainValue | AttributeValue[] | { [key: string]: AttributeValue };
export type Attributes = Record<string, AttributeValue>;

/** A MongoDB selector. */
export type Selector = Record<string, unknown>;

/** With `'html'` or `'markdown'`, only what a reader of the page sees is indexed and stored. */
export type Format = 'text' | 'html' | 'markdown';

/** One text to index. */
export interface Spec {
  text: string;
  base: Base;
  /** Default `'default'`. */
  type?: string;
  /** Default `'/'`. */
  path?: string;
  /** Default: the engine's. */
  language?: string;
  /** Default `'text'`. */
  format?: Format;
  /** Replaces the record's attributes; left out, they stay. */
  attributes?: Attributes;
}

export interface AddedSpec extends Spec {
  type: string;
  path: string;
  version: number;
}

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

/** A token of an indexer, at an offset in the original text. */
export interface Hit {
  indexName: string;
  token: string;
  pos: number;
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

/** Keys are `score` or attribute names, most significant first. */
export type Sort = Record<string, 1 | -1> | { field: string; direction: 1 | -1 };

/** Either end may be left out. Both belong to the range. */
export interface Bounds {
  min?: number | bigint | LongLike | Date | null;
  max?: number | bigint | LongLike | Date | null;
}

/** For each attribute, the values that the user has ticked, or the range that they have chosen. */
export type Refinements = Record<string, AttributeValue[] | Bounds>;

/** A factor on the score. `weight` is 1 by default, and may be negative down to, but without, -1. */
export type Boost =
  /** 1 + weight × v / (v + pivot), for a number v. */
  | { attribute: string; pivot: number; weight?: number }
  /** 1 + weight × 2^(−age / halfLife), for a date. `halfLife` is in ms. */
  | { attribute: string; halfLife: number; weight?: number }
  /** 1 + weight where the selector matches. */
  | { filter: Selector; weight?: number };

/** How strings are sorted, as in MongoDB. */
export interface Collation {
  /** Such as `'de'`, `'fr_CA'` or `'de@collation=phonebook'`. */
  locale: string;
  /** Whether "item 9" comes before "item 10". */
  numericOrdering?: boolean;
  /** 1 ignores accents and case, and 2 only case. Default 3. */
  strength?: 1 | 2 | 3;
}

export interface SearchOptions {
  /** Default 20. */
  limit?: number;
  offset?: number;
  /** Default `{ score: -1 }`. */
  sort?: Sort;
  collation?: Collation;
  /** Records without the sort's attribute, or with `null`, go last in either direction. */
  missing?: 'last';
  /** A MongoDB selector on attributes. */
  filter?: Selector;
  types?: string[];
  /** Only text in these paths counts. */
  paths?: string[];
  /** Bases to leave out. */
  excludes?: Base[];
  /** Which attributes to return: `{ title: 1 }` or `{ body: 0 }`. */
  project?: Record<string, 0 | 1 | boolean>;
  /** Attributes to count over all matches. */
  facets?: string[];
  /** Attributes whose least and greatest value over all matches is wanted. */
  ranges?: string[];
  /** Narrows like `filter`, but an attribute's facet and range are counted without its own refinement. */
  refine?: Refinements;
  /** Only the first record for each value of this attribute. `total` and facets count each value once. */
  distinct?: string;
  boost?: Boost[];
  /** Gives each result an `excerpt` of this path. `true` picks the best text that is not the title. */
  excerpt?: string | boolean;
  /** Gives each result a `title` from this path. `true` picks the path `title` or `name`. */
  title?: string | boolean;
  /** How many of the words a result must have. `most` is as many as any record has. Default `any`. */
  match?: 'any' | 'most' | 'all';
  /** A phrase without words finds every record. */
  browse?: boolean;
  /** Follow the query rules of MongoDB's `$text`. */
  exact?: boolean;
  language?: string;
  indexNames?: string[];
  cache?: boolean;
}

export interface SuggestOptions {
  /** Default 10. */
  limit?: number;
  filter?: Selector;
  types?: string[];
  paths?: string[];
}

/** Plain text, never HTML. */
export interface Snippet {
  text: string;
  /** `[start, end)` offsets in `text`, in order. */
  matches: [number, number][];
  /** Only when `text` is a passage: its offset in the document, and whether more follows. */
  passage?: { start: number; more: boolean };
}

export interface SubDoc {
  docId: string;
  path: string;
  version: number;
  /** This document's share of the record's score. */
  score: number;
  hits: Hit[];
  snippet: Snippet;
}

/** How a text answers a piece of the phrase. */
export type MatchKind =
  | 'typed'
  | 'inflection'
  | 'variant'
  | 'synonym'
  | 'joined'
  | 'completion'
  | 'part'
  | 'typo'
  | 'near'
  | 'name'
  | 'phrase'
  | 'token';

/** How a record answers the phrase as a whole. */
export type SignalKind =
  /** A field is the phrase. */
  | 'whole'
  /** A field begins with the phrase. */
  | 'start'
  /** The record has every searched word. */
  | 'all'
  /** It has the phrase's stop words too. */
  | 'small';

/** What a piece of the phrase, or all of it, adds to a score. */
export interface Reason {
  query: string;
  /** `browse` is the score of 1 that every record has when nothing is typed. */
  kind: MatchKind | SignalKind | 'browse' | 'boost';
  /** Its rarity (BM25's idf). For the whole phrase, it is the sum of its words'. */
  rarity: number;
  score: number;
  /** For a boost: what it multiplies the score by. Its `query` names its attributes. */
  factor?: number;
}

export interface SearchResult {
  base: Base;
  type: string;
  score: number;
  /** The parts that add up to `score`. */
  reasons: Reason[];
  attributes: Attributes;
  phraseHash: string;
  /** When this search was first run. */
  queried: Date;
  /** True only for a client's local first guess. */
  interim: boolean;
  subDocs: Record<string, SubDoc>;
  /** If the option asks for it: the best passage of a path, or else its start. Its text may be empty. */
  excerpt?: Snippet;
  /** The same for the option `title`. */
  title?: Snippet;
}

export interface Correction {
  from: string;
  to: string;
}

export type Facets = Record<string, { value: AttributeValue; count: number }[]>;

/** The ends are numbers, or dates if no match has a number. With neither, a range is `null`. */
export type Ranges = Record<
  string,
  { min: number | LongLike | Date; max: number | LongLike | Date } | null
>;

export interface SearchStats {
  timeMicros: number;
  language: string;
  /** Postings read. Absent under a restriction, where it would tell of hidden records. */
  scanned?: number;
}

export interface SearchAnswer {
  results: SearchResult[];
  total: number;
  facets: Facets;
  ranges: Ranges;
  corrections: Correction[];
  phraseHash: string;
  cached: boolean;
  stats: SearchStats;
}

export interface CommonTerm {
  _id: string;
  token: string;
  tlength: number;
  documentsCount: number;
  documents: { docId: string; pos: number }[];
}

export type WarningCode =
  | 'unindexed-documents'
  | 'unformatted-html'
  | 'unknown-attribute'
  | 'restriction-without-attribute'
  | 'foreign-records';

/** A likely mistake that stops no call. The message names the remedy. */
export interface Warning {
  code: WarningCode;
  message: string;
}

export interface Progress {
  done: number;
  /** Unknown for an iterable that is no array. */
  total?: number;
}

export interface ProgressOptions {
  onProgress?: (progress: Progress) => void;
}
