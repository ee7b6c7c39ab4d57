import type { Facets, SearchAnswer } from '../../model/types';
import { decodeBase, decodeValue, type IdFactory } from '../../model/values';
import type { StoredAnswer } from '../search';

/** A stored answer with the caller's kinds of id and date. */
export function present(
  { results, summaries: { total, facets }, corrections, queried }: StoredAnswer,
  { phraseHash, cached, stats }: Pick<SearchAnswer, 'phraseHash' | 'cached' | 'stats'>,
  makeId: IdFactory,
): SearchAnswer {
  const decodedFacets = facets.map(([name, counts]) => [
    name,
    counts.map(({ value, count }) => ({ value: decodeValue(value, makeId), count })),
  ]);
  return {
    results: results.map(({ base, type, score, reasons, attributes, subDocs }) => ({
      base: decodeBase(base, makeId),
      type,
      score,
      reasons,
      attributes: Object.fromEntries(
        attributes.map(([name, value]) => [name, decodeValue(value, makeId)]),
      ),
      phraseHash,
      queried: new Date(queried),
      interim: false,
      subDocs,
    })),
    total,
    facets: Object.fromEntries(decodedFacets) as Facets,
    corrections,
    phraseHash,
    cached,
    stats,
  };
}
