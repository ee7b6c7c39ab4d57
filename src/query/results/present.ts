import { grouped } from '../../model/grouped';
import { decodeBase, decodeValue, type ValueFactory } from '../../model/values/values';
import type { Facets, Ranges, SearchAnswer } from '../../types';
import type { StoredAnswer } from '../run-search';

/** A stored answer with the caller's kinds of id and date. */
export function present(
  { results, groups, summaries, corrections, operators, queried }: StoredAnswer,
  { phraseHash, cached, stats }: Pick<SearchAnswer, 'phraseHash' | 'cached' | 'stats'>,
  make: ValueFactory,
): SearchAnswer {
  const { total, facets, ranges } = summaries;
  const decodedFacets = facets.map(([name, counts]) => [
    name,
    counts.map(({ value, count }) => ({ value: decodeValue(value, make), count })),
  ]);
  const decodedRanges = ranges.map(([name, ends]) => [
    name,
    ends && { min: decodeValue(ends[0], make), max: decodeValue(ends[1], make) },
  ]);
  const decodedResults = results.map(({ base, type, score, reasons, attributes, ...rest }) => ({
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
    ...rest,
  }));
  const heads = groups?.map((group) => ({ ...group, value: decodeValue(group.value, make) }));
  return {
    results: decodedResults,
    ...(heads && { groups: grouped(heads, decodedResults) }),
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
