/** How often a phrase was searched, found nothing, and had a result opened. */
export type Counts = [searches: number, misses: number, opens: number];

export interface StoredTally {
  total: Counts;
  phrases: [phrase: string, ...Counts][];
}

export const plus = (a: Counts, b: Counts): Counts => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

export const NO_COUNTS: Counts = [0, 0, 0];

/** Counts by phrase. It may forget phrases, so no count is ever too high. Its total is exact. */
export class Tally {
  total: Counts;
  /** The one that was last counted is last. */
  readonly phrases = new Map<string, Counts>();

  constructor({ total, phrases }: StoredTally = { total: NO_COUNTS, phrases: [] }) {
    this.total = total;
    for (const [phrase, ...counts] of phrases) this.phrases.set(phrase, counts);
  }

  /** Without a phrase, it adds to the total alone. */
  count(phrase: string | undefined, counts: Counts): void {
    this.total = plus(this.total, counts);
    if (phrase !== undefined) this.countPhrase(phrase, counts);
  }

  add(other: Tally): void {
    this.total = plus(this.total, other.total);
    for (const [phrase, counts] of other.phrases) this.countPhrase(phrase, counts);
  }

  /** Half of those that stay are the commonest. The others are the latest, which may yet become common. */
  shrinkTo(size: number): void {
    const { phrases } = this;
    if (phrases.size <= size) return;
    const commonest = [...phrases].sort(([, a], [, b]) => b[0] - a[0]).slice(0, size / 2);
    const kept = new Set(commonest.map(([phrase]) => phrase));
    for (const phrase of phrases.keys()) {
      if (phrases.size === size) return;
      if (!kept.has(phrase)) phrases.delete(phrase);
    }
  }

  stored(): StoredTally {
    const phrases = Array.from(this.phrases, ([phrase, counts]): [string, ...Counts] => [
      phrase,
      ...counts,
    ]);
    return { total: this.total, phrases };
  }

  private countPhrase(phrase: string, counts: Counts): void {
    const known = this.phrases.get(phrase) ?? NO_COUNTS;
    this.phrases.delete(phrase);
    this.phrases.set(phrase, plus(known, counts));
  }
}
