/** How fast repeats of a word stop counting. */
const K1 = 1.2;
/** How much a text's length counts against it. */
const B = 0.75;

export function idf(records: number, matching: number): number {
  return Math.log(1 + (records - matching + 0.5) / (matching + 0.5));
}

/** What one occurrence counts in a document of this length, before its field's weight. */
export function lengthNorm(length: number, averageLength: number): number {
  return 1 / (1 - B + (B * length) / averageLength);
}

/** What {@link saturate} tends to, however many occurrences there are. */
export function ceilingOf(best: number): number {
  return (K1 + 1) * best;
}

/**
 * A record's score for one clause, before idf. `tf` sums its normed occurrences, each times the
 * weight of its kind of match, and `best` is the highest of those weights. `floor` is the share
 * that any match earns: at 0 this is plain BM25F.
 */
export function saturate(tf: number, best: number, floor: number): number {
  return ceilingOf(best) * (floor + ((1 - floor) * tf) / (tf + K1 * best));
}
