import type { AttributeValue, Base, LongLike, Selector } from './values';

/** Keys are `score`, `distance` or attribute names, most significant first. */
export type Sort = Record<string, 1 | -1> | { field: string; direction: 1 | -1 };

/** Either end may be left out. Both belong to the range. A string is a date as JSON writes it. */
export interface Bounds {
  min?: number | bigint | LongLike | Date | string | null;
  max?: number | bigint | LongLike | Date | string | null;
}

/** In degrees. */
export type Point = [longitude: number, latitude: number];

/** A point, and with `within` only what is at most so many metres from it. */
export interface Circle {
  point: Point;
  within?: number;
}

/** For each attribute, the values that the user has ticked, or the range or circle that they have chosen. */
export type Refinements = Record<
  string,
  AttributeValue[] | Bounds | (Circle & { min?: never; max?: never })
>;

/** An attribute to count: by its values, by the periods of its dates, or by the branches of a tree. */
export type FacetOption =
  | string
  | { attribute: string; by: 'day' | 'month' | 'year' }
  | { attribute: string; separator: string };

/** A factor on the score. `weight` is 1 by default, and must be greater than -1. */
export type Boost =
  /** 1 + weight × v / (v + pivot), for a number v. */
  | { attribute: string; pivot: number; weight?: number }
  /** 1 + weight × 2^(−age / halfLife), for a date. `halfLife` is in ms. */
  | { attribute: string; halfLife: number; weight?: number }
  /** 1 + weight × 2^(−distance / halfDistance), for a place. `halfDistance` is in metres. */
  | { attribute: string; point: Point; halfDistance: number; weight?: number }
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
  /** How many results to skip. */
  offset?: number;
  /** Default `{ score: -1 }`. */
  sort?: Sort;
  collation?: Collation;
  /** Records without the sort's attribute, or with `null`, go last in either direction. */
  missing?: 'last';
  /** A MongoDB selector on attributes. */
  filter?: Selector;
  /** Only records of these types are found. */
  types?: string[];
  /** Only text in these paths counts. */
  paths?: string[];
  /** Bases to leave out. */
  excludes?: Base[];
  /** Which attributes to return: `{ title: 1 }` or `{ body: 0 }`. */
  project?: Record<string, 0 | 1 | boolean>;
  /** Attributes to count over all matches. */
  facets?: FacetOption[];
  /** Attributes whose least and greatest value over all matches is wanted. */
  ranges?: string[];
  /** Narrows like `filter`, but an attribute's facet and range are counted without its own refinement. */
  refine?: Refinements;
  /** Gives each result its `distance` from a point, which is then a key of `sort` too. */
  near?: Circle & { attribute: string };
  /** Only the first record for each value of this attribute. `total` and facets count each value once. */
  distinct?: string;
  /** Gives the first `limit` results, by default 3, for each value of `by`. The search's `limit` and `offset` then count groups. */
  group?: { by: string; limit?: number };
  /** Factors on the score that come from a record's attributes. */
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
  /** With `fallback`, completions, parts, joins and typos are only for what the visible records lack. Default `always`. */
  loose?: 'always' | 'fallback';
  /** Which signs and words of the phrase are operators. */
  syntax?: Syntax;
  /** The IANA name of the zone whose days an operator means. Default `'UTC'`. */
  timeZone?: string;
  /** What an operator's `resolve` and `suggest` get. A Meteor client cannot set it. */
  context?: unknown;
  /** The language of the phrase. Left out, a word is stemmed for each text in that text's language. */
  language?: string;
  /** Search with these indexers only. Default: all that are enabled. */
  indexNames?: string[];
  /** Meaning's share of the ranking, from 0 to 1. `false` is words only. Default: the engine's. */
  semantic?: number | boolean;
  /** Whether `insights` count this search. By default they do, unless it has an `offset`. */
  count?: boolean;
  /** Names who searches, so that each counts once a day for a phrase. In Meteor it is the connection. */
  visitor?: Base | null;
  /** Whether answers are cached until the next write. Default `true`. */
  cache?: boolean;
  /** Stops the work. The call then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface Syntax {
  /** With `false`, a minus is punctuation. Default `true`. */
  negation?: boolean;
  /** With `true`, `AND`, `OR` and `NOT` in capitals are operators. Default `false`. */
  boolean?: boolean;
}

export interface SuggestOptions {
  /** Default 10. */
  limit?: number;
  filter?: Selector;
  types?: string[];
  paths?: string[];
  timeZone?: string;
  context?: unknown;
  signal?: AbortSignal;
}
