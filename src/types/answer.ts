import type { AttributeValue, Attributes, Base, LongLike } from './values';

/** A token of an indexer, at an offset in the original text. */
export interface Hit {
  indexName: string;
  token: string;
  pos: number;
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
