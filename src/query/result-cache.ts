import { LRUCache } from 'lru-cache';

/** An answer as JSON, so that its size is known and no caller can change another's. */
export interface CachedAnswer {
  json: string;
  /** The size of whatever is cached beside the JSON. */
  extraBytes?: number;
}

/** Answers, each for one edition of the index: what its asker sees, with one set of indexers and settings. */
export class ResultCache<T extends CachedAnswer> {
  private readonly answers: LRUCache<string, { edition: string; answer: T }>;
  private readonly underWay = new Map<string, Promise<T>>();

  constructor(bytes: number) {
    this.answers = new LRUCache({
      maxSize: bytes,
      sizeCalculation: ({ edition, answer: { json, extraBytes = 0 } }, key) =>
        (json.length + edition.length + key.length) * 2 + extraBytes,
    });
  }

  get(edition: string, key: string): T | undefined {
    const known = this.answers.get(key);
    return known?.edition === edition ? known.answer : undefined;
  }

  set(edition: string, key: string, answer: T): void {
    this.answers.set(key, { edition, answer });
  }

  /** The cached answer, or else the one that `make` gives. Callers at the same time share one run. */
  async share(edition: string, key: string, make: () => Promise<T>): Promise<T> {
    const both = `${edition} ${key}`;
    const known = this.get(edition, key) ?? this.underWay.get(both);
    if (known) return known;
    const making = make();
    this.underWay.set(both, making);
    try {
      const answer = await making;
      this.set(edition, key, answer);
      return answer;
    } finally {
      this.underWay.delete(both);
    }
  }
}
