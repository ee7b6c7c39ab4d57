/** The bounds on input and memory. `docs/operations.md` has their defaults. */
export interface Limits {
  /** Characters in a text. */
  textLength: number;
  /** Characters in all texts of a record. */
  recordLength: number;
  /** Documents in a record. */
  recordDocuments: number;
  /** Characters in a type, base, path or attribute name. */
  nameLength: number;
  /** Attributes of a record. */
  attributeCount: number;
  /** Characters in a record's attributes. */
  attributesLength: number;
  /** Characters in a phrase. */
  phraseLength: number;
  /** Operators, such as `from:ada`, in a phrase. */
  phraseOperators: number;
  /** Items in `$in`, `excludes` and other lists. */
  listLength: number;
  /** Conditions in a filter. */
  filterConditions: number;
  /** Characters in a filter. */
  filterLength: number;
  /** Levels of nesting in a filter. */
  filterDepth: number;
  /** Keys of a sort. */
  sortKeys: number;
  /** Facets, ranges or refined attributes of a search. */
  facets: number;
  /** Boosts of a search. */
  boosts: number;
  /** Values of one facet. The rarest are left out, with no error. */
  facetValues: number;
  /** Days, months or years in one facet of dates. */
  facetPeriods: number;
  /** Rules of `curation`. */
  rules: number;
  /** Characters in one of those. */
  ruleLength: number;
  /** The size of a filter's patterns. */
  regexSize: number;
  /** The time that a filter's patterns take in one search. */
  regexMillis: number;
  /** Steps of work that one search takes, for each record that it may see. */
  searchWork: number;
  /** The working memory of one search. */
  searchBytes: number;
  /** Postings that one search reads. */
  searchPostings: number;
  /** Positions that one search compares. */
  searchPositions: number;
  /** Records that one search finds by meaning. The farther ones are left out, with no error. */
  nearestRecords: number;
  /** A search's `limit` on the server. */
  pageSize: number;
  /** A search's `offset`. */
  offset: number;
  /** A search's `limit` from a Meteor client. */
  clientPageSize: number;
  /** Subscriptions on one connection. */
  openSearches: number;
  /** Calls of one method or publication on one connection. */
  callsPerSecond: number;
  /** The time that a Meteor client's search works for. Its waits do not count. */
  clientSearchMillis: number;
  /** Searches that run at once. The others wait their turn. */
  concurrentSearches: number;
  /** Searches that wait. One more is refused with `overloaded`. */
  waitingSearches: number;
  /**
   * All caches and working memory together, which Spomet shares out. A limit that is lower than its
   * share still applies. By default there is no such bound.
   */
  memoryBytes?: number;
  /** Cached pages of stored texts. */
  textCacheBytes: number;
  /** Cached pages of postings and columns. */
  pageCacheBytes: number;
  /** Working memory for postings that is kept between searches. */
  listCacheBytes: number;
  /** Decoded columns, attributes and term dictionaries. */
  decodedCacheBytes: number;
  /** The records that each restriction sees. */
  scopeCacheBytes: number;
  /** Cached answers and common terms. */
  resultCacheBytes: number;
  /** Cached vectors of passages. */
  vectorCacheBytes: number;
  /** Cached vectors of phrases. */
  phraseCacheBytes: number;
}
