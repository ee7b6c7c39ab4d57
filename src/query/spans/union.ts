import type { Postings } from '../../index/components/terms/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import { readAll } from '../../index/pages/missing-pages';
import type { SegmentContext } from '../context/segment-context';
import { type SpanQuery, TermSetQuery } from './span-query';

/**
 * Reads the postings of all term queries in one step, so that they share round trips. A query of
 * another kind gets `undefined` if it may find something, and reads for itself later.
 */
function readTermSets(
  queries: readonly SpanQuery[],
  segment: SegmentContext,
  within: RecordSet,
): (Postings[] | undefined)[] {
  const termSets = readAll(queries, (query) => {
    if (query instanceof TermSetQuery) return query.terms(segment);
    return query.cost(segment) === 0 ? [] : undefined;
  });
  const claimed = segment.workspace.slots.reset(segment.terms.dictionary.size);
  return readAll(termSets, (terms) => {
    const own = terms?.filter((term) => claimed.add(term));
    return own && (own.length > 0 ? [segment.postingsOf(own, within)] : []);
  });
}

/** The postings of each of several queries. A term that two of them find counts for the first. */
export async function unionPostings(
  queries: readonly SpanQuery[],
  segment: SegmentContext,
  within: RecordSet,
): Promise<Postings[][]> {
  const known = await segment.withPages(() => readTermSets(queries, segment, within));
  const lists: Postings[][] = [];
  for (const [i, ofTerms] of known.entries()) {
    if (ofTerms?.length) segment.workspace.countPostings(ofTerms[0].length);
    lists.push(ofTerms ?? (await queries[i].postings(segment, within)));
  }
  return lists;
}

export function unionCost(queries: readonly SpanQuery[], segment: SegmentContext): number {
  return readAll(queries, (query) => query.cost(segment)).reduce((sum, cost) => sum + cost, 0);
}
