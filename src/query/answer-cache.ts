import sumBy from 'lodash/sumBy';
import { bytesOf, type Footprint } from './impact';
import type { CachedAnswer, ResultCache } from './result-cache';
import type { Searched, StoredAnswer } from './run-search';

export type AnswerCache = ResultCache<CachedAnswer & { footprint?: Footprint }>;

/** Turning an answer with more documents into JSON, or back, would hold the event loop. */
const MOST_CACHED_DOCUMENTS = 5000;

function isCacheable({ results }: StoredAnswer): boolean {
  return sumBy(results, ({ subDocs }) => Object.keys(subDocs).length) <= MOST_CACHED_DOCUMENTS;
}

/** The cached answer, or else the one that `search` gives. Without a key, the cache is left alone. */
export async function cachedOr(
  cache: AnswerCache,
  edition: string,
  key: string | false,
  search: () => Promise<Searched>,
): Promise<Searched & { cached: boolean }> {
  const known = key && cache.get(edition, key);
  if (known) return { answer: JSON.parse(known.json), footprint: known.footprint, cached: true };
  const { answer, footprint } = await search();
  if (key && isCacheable(answer)) {
    const extraBytes = footprint && bytesOf(footprint);
    cache.set(edition, key, { json: JSON.stringify(answer), footprint, extraBytes });
  }
  return { answer, footprint, cached: false };
}
