import type { AttributesOf, BaseOf } from './documents';
import type { UsedOperator } from './operators';
import type { SemanticOutcome } from './semantic';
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

/** A matching document of a result. */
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
  /** It has the word as typed. */
  | 'typed'
  /** It has another form with the same stem. */
  | 'inflection'
  /** It has another way to write the word: "Müller" for `mueller`. */
  | 'variant'
  /** It has a synonym. */
  | 'synonym'
  /** It has the words joined or apart: "data base" for `database`. */
  | 'joined'
  /** It has a word that begins so. */
  | 'completion'
  /** It has a word that contains it. */
  | 'part'
  /** It has a near spelling. */
  | 'typo'
  /** It has two words of the phrase side by side. */
  | 'near'
  /** It has the words with their signs, such as `c++`. */
  | 'name'
  /** It has the quotation. */
  | 'phrase'
  /** It has a token of an app's indexer. */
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
  kind: MatchKind | SignalKind | 'meaning' | 'browse' | 'boost';
  /** Its rarity (BM25's idf). For the whole phrase, it is the sum of its words'. */
  rarity: number;
  score: number;
  /** For a boost: what it multiplies the score by. Its `query` names its attributes. */
  factor?: number;
  /** For meaning: the cosine of the phrase and the record's nearest passage. */
  similarity?: number;
}

/** A record that a search has found. */
export interface SearchResult {
  base: Base;
  type: string;
  score: number;
  /** The parts that add up to `score`. */
  reasons: Reason[];
  attributes: Attributes;
  /** The MD5 of the phrase. */
  phraseHash: string;
  /** When this search was first run. */
  queried: Date;
  /** True only for a client's local first guess. */
  interim: boolean;
  /** The matching documents, by `path-version`. */
  subDocs: Record<string, SubDoc>;
  /** If the option asks for it: the best passage of a path, or else its start. Its text may be empty. */
  excerpt?: Snippet;
  /** Like `excerpt`, if the option `title` asks for it. */
  title?: Snippet;
  /** In metres, if the search has a point to measure from and the record has a place. */
  distance?: number;
  /** Set if a rule has put it first. */
  pinned?: true;
}

/** A result whose source document has the type `Doc`. */
export type ResultOf<Doc> = Omit<SearchResult, 'base' | 'attributes'> & {
  base: BaseOf<Doc>;
  attributes: AttributesOf<Doc>;
};

/** A word of the phrase, and the near spelling that was found for it. */
export interface Correction {
  from: string;
  to: string;
}

/** For each attribute in the option `facets`, its values among the matches and how many have each. */
export type Facets = Record<string, { value: AttributeValue; count: number }[]>;

/**
 * For each attribute in the option `ranges`, its least and greatest value. The ends are numbers, or
 * dates if no match has a number. With neither, a range is `null`.
 */
export type Ranges = Record<
  string,
  { min: number | LongLike | Date; max: number | LongLike | Date } | null
>;

/** What only refines an answer: near spellings and cuts, rewards for the whole phrase, and nearness. */
export type OptionalPart = 'guesses' | 'signals' | 'pairs';

export interface SearchStats {
  timeMicros: number;
  language: string;
  /** Postings read. Absent under a restriction, where it would tell of hidden records. */
  scanned?: number;
  /** Only if the engine has `semantic`. */
  semantic?: SemanticOutcome;
  /** What was left out, wholly or in part, to stay within the limits. Absent if nothing was. */
  skipped?: OptionalPart[];
  /** The attributes that the options name, and that some records are yet to get. Absent if none. */
  pending?: string[];
  /** Set if the engine has `insights`, so that a page knows to report what its user settles on. */
  insights?: true;
}

/** The matches that have one value of an attribute. Those without a value have `null`. */
export interface Group<Result = SearchResult> {
  value: AttributeValue;
  /** The number of all its matches. */
  total: number;
  results: Result[];
}

export interface SearchAnswer<Result = SearchResult> {
  results: Result[];
  /** Only with the option `group`, in the order of their first results. `results` has theirs in a row. */
  groups?: Group<Result>[];
  /** The exact number of matches, on all pages. */
  total: number;
  facets: Facets;
  ranges: Ranges;
  corrections: Correction[];
  /** Those that the phrase has, in its order. */
  operators: UsedOperator[];
  phraseHash: string;
  /** Whether the answer came from the cache. */
  cached: boolean;
  stats: SearchStats;
}

/** One of the most frequent words. */
export interface CommonTerm {
  _id: string;
  /** Its commonest spelling. */
  token: string;
  /** The length of the word. */
  tlength: number;
  /** How many documents have it. */
  documentsCount: number;
  /** A few of those, each with the offset of the word. */
  documents: { docId: string; pos: number }[];
}
