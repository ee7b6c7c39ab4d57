import sumBy from 'lodash/sumBy';
import { MOST_WORD_BYTES } from '../analysis/word-cache';
import { DEFAULT_TUNING, type Tuning } from '../index/tuning';
import { DEFAULT_LIMITS, MB, SHARED_CACHES, VECTOR_CACHES } from '../model/limits';
import type { Limits } from '../types';

/** The most of `memoryBytes` that each kind of work gets. The caches have what is left. */
const SHARES = { building: 0.4, searching: 0.25, words: 0.1 };

/**
 * What building a segment of the default size takes, with the records that wait for it: about 7
 * bytes for each byte of records, 120 for each record and 400 for each term.
 */
const SEGMENT_BUILD_BYTES = 400 * MB;
/** A merge of packs holds what it reads, what it makes and the pages that it sends. */
const PACK_BUILD_BYTES = 3 * DEFAULT_TUNING.packBytes;
const BUILT_SIZES = [
  'segmentRecords',
  'segmentLength',
  'segmentTerms',
  'segmentComponentBytes',
  'packBytes',
] as const;

/** Fewer searches run at once before each gets less than this, since waiting is better than a refusal. */
const AMPLE_SEARCH_BYTES = 32 * MB;

export interface MemoryPlan {
  limits: Limits;
  tuning: Tuning;
  /** For the cache of stemmed words. */
  wordBytes: number;
}

type SearchLimits = Pick<Limits, 'searchBytes' | 'concurrentSearches' | 'listCacheBytes'>;

function searchesWithin(bytes: number, own: SearchLimits): SearchLimits {
  const even = Math.max(bytes / own.concurrentSearches, AMPLE_SEARCH_BYTES);
  const searchBytes = Math.floor(Math.min(own.searchBytes, even, bytes));
  return {
    searchBytes,
    concurrentSearches: Math.min(own.concurrentSearches, Math.floor(bytes / searchBytes)),
    // This is the searches' own memory while they rest, so it needs no share.
    listCacheBytes: Math.min(own.listCacheBytes, searchBytes),
  };
}

/** The caches keep the proportions of their defaults. One that is not used gets the least that a limit can be. */
function cachesWithin(bytes: number, own: Limits, hasVectors: boolean): Partial<Limits> {
  const weightOf = (name: (typeof SHARED_CACHES)[number]): number =>
    hasVectors || !VECTOR_CACHES.some((each) => each === name) ? DEFAULT_LIMITS[name] : 0;
  const total = sumBy(SHARED_CACHES, weightOf);
  const shareOf = (weight: number): number => Math.max(1, Math.floor((bytes * weight) / total));
  return Object.fromEntries(
    SHARED_CACHES.map((name) => [name, Math.min(own[name], shareOf(weightOf(name)))]),
  );
}

/** Shares `memoryBytes` out among building, searches and caches. Without it, nothing changes. */
export function planMemory(own: Limits, hasVectors: boolean): MemoryPlan {
  const { memoryBytes } = own;
  if (memoryBytes === undefined)
    return { limits: own, tuning: DEFAULT_TUNING, wordBytes: MOST_WORD_BYTES };

  const fullBuildBytes = SEGMENT_BUILD_BYTES + (hasVectors ? PACK_BUILD_BYTES : 0);
  const buildBytes = Math.min(fullBuildBytes, memoryBytes * SHARES.building);
  const tuning = { ...DEFAULT_TUNING };
  for (const size of BUILT_SIZES)
    tuning[size] = Math.floor((tuning[size] * buildBytes) / fullBuildBytes);

  const searches = searchesWithin(memoryBytes * SHARES.searching, own);
  const wordBytes = Math.min(MOST_WORD_BYTES, memoryBytes * SHARES.words);
  const workBytes = buildBytes + searches.searchBytes * searches.concurrentSearches + wordBytes;
  const caches = cachesWithin(memoryBytes - workBytes, own, hasVectors);
  return { limits: { ...own, ...searches, ...caches }, tuning, wordBytes };
}
