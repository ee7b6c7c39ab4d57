/** How fast repeats of a word stop counting. */
const K1 = 1.2;
/** How much a text's length counts against it. */
const B = 0.75;

export function rarity(records: number, matching: number): number {
  return Math.log(1 + (records - matching + 0.5) / (matching + 0.5));
}

/**
 * BM25F counts an occurrence as `weight / (1 - B + B * length / average)`. These are the two numbers
 * that make it `1 / (base + slope * length)`.
 */
export function lengthNorm(weight: number, averageLength: number): [base: number, slope: number] {
  // Rounded, the average stays the same through most writes, and so do the scores kept for long lists.
  return [(1 - B) / weight, B / (weight * Number((averageLength || 1).toPrecision(3)))];
}

/**
 * A record's score for one clause, before rarity. `frequency` sums its normed occurrences, each times
 * the weight of its kind of match, and `best` is the highest of those weights. `floor` is the share
 * that any match earns: at 0 this is plain BM25F.
 */
export function saturate(frequency: number, best: number, floor: number): number {
  const repeats = frequency / best;
  return (K1 + 1) * best * (floor + ((1 - floor) * repeats) / (repeats + K1));
}
