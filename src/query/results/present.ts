import type { Facets, SearchAnswer } from '../../model/types';
import { decodeBase, decodeValue, type ValueFactory } from '../../model/values';
import type { StoredAnswer } from '../search';

/** A stored answer with the caller's kinds of id and date. */
export function present(
  { results, summaries: { total, facets }, corrections, queried }: StoredAnswer,
  { phraseHash, cached, stats }: Pick<SearchAnswer, 'phraseHash' | 'cached' | 'stats'>,
  make: ValueFactory,
): SearchAnswer {
  const decodedFacets = facets.map(([name, counts]) => [
    name,
    counts.map(({ value, count }) => ({ value: decodeValue(value, make), count })),
  ]);
  return {
    results: results.map(({ base, type, score, reasons, attributes, subDocs }) => ({
      base: decodeBase(base, make),
      type,
      score,
      reasons,
      attributes: Object.fromEntries(
        attributes.map(([name, value]) => [name, decodeValue(value, make)]),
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
