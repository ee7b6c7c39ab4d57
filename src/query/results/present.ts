import { decodeBase, decodeValue, type ValueFactory } from '../../model/values/values';
import type { Facets, Ranges, SearchAnswer } from '../../types';
import type { StoredAnswer } from '../run-search';

/** A stored answer with the caller's kinds of id and date. */
export function present(
  { results, summaries: { total, facets, ranges }, corrections, operators, queried }: StoredAnswer,
  { phraseHash, cached, stats }: Pick<SearchAnswer, 'phraseHash' | 'cached' | 'stats'>,
  make: ValueFactory,
): SearchAnswer {
  const decodedFacets = facets.map(([name, counts]) => [
    name,
    counts.map(({ value, count }) => ({ value: decodeValue(value, make), count })),
  ]);
  const decodedRanges = ranges.map(([name, ends]) => [
    name,
    ends && { min: decodeValue(ends[0], make), max: decodeValue(ends[1], make) },
  ]);
  return {
    results: results.map(({ base, type, score, reasons, attributes, ...texts }) => ({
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
      ...texts,
    })),
    total,
    facets: Object.fromEntries(decodedFacets) as Facets,
    ranges: Object.fromEntries(decodedRanges) as Ranges,
    corrections,
    operators,
    phraseHash,
    cached,
    stats,
  };
}
