import type { Limits } from '../types';
import { integerOf, optionsOf } from './arguments';
import { invalid, SpometError } from './errors';

export const MB = 1024 * 1024;

/** The limits that always have a value. */
export type LimitName = Exclude<keyof Limits, 'memoryBytes'>;

export const DEFAULT_LIMITS: Limits = {
  textLength: 8_000_000,
  recordLength: 16_000_000,
  recordDocuments: 10_000,
  nameLength: 1_000,
  attributeCount: 200,
  attributesLength: 256_000,
  phraseLength: 10_000,
  phraseOperators: 32,
  listLength: 20_000,
  filterConditions: 500,
  filterLength: 1_000_000,
  filterDepth: 20,
  sortKeys: 32,
  facets: 32,
  boosts: 16,
  facetValues: 1_000,
  facetPeriods: 10_000,
  rules: 1_000,
  ruleLength: 5_000,
  regexSize: 1_000,
  regexMillis: 2_000,
  searchWork: 10_000,
  searchBytes: 128 * MB,
  searchPostings: 50_000_000,
  searchPositions: 200_000_000,
  nearestRecords: 100,
  pageSize: 10_000,
  offset: 100_000,
  clientPageSize: 1_000,
  openSearches: 100,
  callsPerSecond: 300,
  clientSearchMillis: 5_000,
  concurrentSearches: 4,
  waitingSearches: 5_000,
  textCacheBytes: 32 * MB,
  pageCacheBytes: 192 * MB,
  listCacheBytes: 64 * MB,
  decodedCacheBytes: 224 * MB,
  scopeCacheBytes: 32 * MB,
  resultCacheBytes: 16 * MB,
  vectorCacheBytes: 256 * MB,
  phraseCacheBytes: 16 * MB,
};

export const VECTOR_CACHES = ['vectorCacheBytes', 'phraseCacheBytes'] as const;
/** The caches that each get a share of `memoryBytes`. */
export const SHARED_CACHES = [
  'textCacheBytes',
  'pageCacheBytes',
  'decodedCacheBytes',
  'scopeCacheBytes',
  'resultCacheBytes',
  ...VECTOR_CACHES,
] as const;

/** With less, ordinary searches would be refused. */
const LEAST_MEMORY_BYTES = 32 * MB;

const NAMES = [...Object.keys(DEFAULT_LIMITS), 'memoryBytes'];

/** The limits before `memoryBytes` is shared out. It takes the place of the caches' defaults. */
export function limitsOf(given: unknown): Limits {
  const own: Partial<Limits> = {};
  for (const [name, value] of Object.entries(optionsOf('limits', given, NAMES))) {
    if (value !== undefined) own[name as keyof Limits] = integerOf(`limits.${name}`, value, 1);
  }
  const { memoryBytes } = own;
  if (memoryBytes === undefined) return { ...DEFAULT_LIMITS, ...own };
  if (memoryBytes < LEAST_MEMORY_BYTES) {
    const least = `at least ${LEAST_MEMORY_BYTES} bytes, which is ${LEAST_MEMORY_BYTES / MB} MB`;
    throw invalid('limits.memoryBytes', least, memoryBytes);
  }
  const caches = Object.fromEntries(SHARED_CACHES.map((name) => [name, memoryBytes]));
  return { ...DEFAULT_LIMITS, ...caches, ...own };
}

/** Refuses `what` if its `size` is past the named limit. */
export function assertLimit(limits: Limits, name: LimitName, what: string, size: number): void {
  if (size <= limits[name]) return;
  throw new SpometError(
    'too-large',
    `${what} is ${size}, over limits.${name} (${limits[name]}); use less or raise that limit.`,
  );
}
