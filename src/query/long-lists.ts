import { LRUCache } from 'lru-cache';
import type { Clause } from './match/clause';
import type { Occurrences } from './occurrences';
import type { Source } from './source';

/** Each record's score for a clause before rarity, hidden records included. */
export interface Impacts {
  records: Int32Array;
  scores: Float32Array;
  /** The number of each record's best match. */
  best: Uint16Array;
  /** For each match, how many records have it as their best. */
  tally: Int32Array;
}

/** What is worked out for a clause in one segment. It depends on no scope, filter or deletion. */
export interface LongList {
  /** Where each of the clause's matches occurs. */
  lists: Occurrences[][];
  postings: number;
  /** The last few, each with the weights and norms that it was computed for. */
  impacts: [settings: string, impacts: Impacts][];
}

/** A clause with fewer postings than this in a segment is quick to work out again. */
const LONG = 1024;
const BYTES_PER_POSTING = 8;
/** A word weighs differently alone and among others. */
export const IMPACTS_KEPT = 2;
const BYTES_PER_RECORD = 10 * IMPACTS_KEPT;
const BYTES_PER_LIST = 400;

/**
 * Keeps the postings of the commonest words gathered and scored. Segments never change, so unlike
 * the cache of answers this outlives writes, and serves every phrase that has the word.
 */
export class LongLists {
  private readonly cache: LRUCache<string, LongList>;

  constructor(bytes: number) {
    this.cache = new LRUCache({ maxSize: bytes });
  }

  recall({ segment }: Source, { key }: Clause): LongList | undefined {
    return key === undefined ? undefined : this.cache.get(segment.id + key);
  }

  /** `scanned` is how many postings it took to find the lists. */
  keep(
    { segment }: Source,
    { key }: Clause,
    lists: Occurrences[][],
    scanned: number,
  ): LongList | undefined {
    if (key === undefined || scanned < LONG || segment.records.local) return undefined;
    const all = lists.flat();
    const postings = all.reduce((sum, { documents }) => sum + documents.length, 0);
    // A short list is a slice of a large array, which it must not keep alive.
    const own = (list: Occurrences): Occurrences =>
      'terms' in list
        ? list
        : {
            ...list,
            documents: list.documents.slice(),
            starts: list.starts?.slice(),
            firsts: list.firsts?.slice(),
          };
    const entry = {
      lists: lists.map((each) => each.map(own)),
      postings: scanned,
      impacts: [],
    };
    const size =
      postings * BYTES_PER_POSTING +
      Math.min(postings, segment.count) * BYTES_PER_RECORD +
      (all.length + 1) * BYTES_PER_LIST +
      key.length * 2;
    this.cache.set(segment.id + key, entry, { size });
    return entry;
  }
}
