/** The stable `code` of a `SpometError`. */
export type ErrorCode =
  | 'invalid-argument'
  | 'too-large'
  | 'not-allowed'
  | 'unknown-indexer'
  | 'unknown-language'
  | 'newer-format'
  | 'damaged-index'
  | 'indexer-failed'
  | 'attachment-failed'
  | 'embedding-failed'
  | 'unavailable'
  | 'overloaded'
  | 'closed';

export type WarningCode =
  | 'unindexed-documents'
  | 'empty-fields'
  | 'unformatted-html'
  | 'unknown-attribute'
  | 'malformed-place'
  | 'restriction-without-attribute'
  | 'missing-rule'
  | 'foreign-records'
  | 'older-options'
  | 'no-worker'
  | 'lost-counts'
  | 'embedding-failed';

/** A likely mistake that stops no call. The message names the remedy. */
export interface Warning {
  code: WarningCode;
  message: string;
}
