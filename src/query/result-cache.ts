import { LRUCache } from 'lru-cache';
import type { StoredAnswer } from './search';

/**
 * Answers by phrase hash, options and scope, for one version of the index. They are kept as JSON, so
 * that their size is known and no caller can change another's.
 */
export class ResultCache {
  private readonly answers: LRUCache<string, string>;
  private version = '';

  constructor(bytes: number) {
    this.answers = new LRUCache({
      maxSize: bytes,
      sizeCalculation: (json, key) => (json.length + key.length) * 2,
    });
  }

  get(version: string, key: string): StoredAnswer | undefined {
    const json = version === this.version ? this.answers.get(key) : undefined;
    return json === undefined ? undefined : (JSON.parse(json) as StoredAnswer);
  }

  set(version: string, key: string, answer: StoredAnswer): void {
    if (version !== this.version) this.answers.clear();
    this.version = version;
    this.answers.set(key, JSON.stringify(answer));
  }
}
