import type { Postings, TermList } from '../../index/components/terms/postings';
import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import { readAll } from '../../index/pages/missing-pages';
import type { SegmentContext } from '../context/segment-context';
import { type SpanQuery, TermSetQuery } from './span-query';

/** What is left to read for a query: its terms' lists, or itself if it is of another kind. */
export type Source = TermList[] | SpanQuery;

/**
 * Reads the pages of all term queries in one step, so that they share round trips. A term that two
 * of them find counts for the first. It spends nothing, so segments may be opened side by side.
 */
export function openUnion(
  queries: readonly SpanQuery[],
  segment: SegmentContext,
): Promise<Source[]> {
  return segment.withPages(() => {
    const found = readAll(queries, (query) => {
      if (query instanceof TermSetQuery) return query.terms(segment);
      return query.mayFind(segment) ? query : [];
    });
    const claimed = segment.workspace.slots.reset(segment.terms.dictionary.size);
    return readAll(found, (own) =>
      Array.isArray(own)
        ? segment.terms.postings.open(own.filter((term) => claimed.add(term)))
        : own,
    );
  });
}

/** The postings of each query that {@link openUnion} was given. */
export async function readUnion(
  sources: Source[],
  segment: SegmentContext,
  within: RecordSet,
  into: Arena,
): Promise<Postings[][]> {
  const { pacer } = segment.workspace;
  const lists: Postings[][] = [];
  for (const source of sources) {
    if (!Array.isArray(source)) lists.push(await source.postings(segment, within, into));
    else if (source.length === 0) lists.push([]);
    else {
      while (pacer.due()) await pacer.rest();
      lists.push([segment.decode(source, within, into)]);
    }
  }
  return lists;
}

/** The postings of any of several queries. */
export async function unionPostings(
  queries: readonly SpanQuery[],
  segment: SegmentContext,
  within: RecordSet,
  into: Arena,
): Promise<Postings[]> {
  return (await readUnion(await openUnion(queries, segment), segment, within, into)).flat();
}

export function anyMayFind(queries: readonly SpanQuery[], segment: SegmentContext): boolean {
  return readAll(queries, (query) => query.mayFind(segment)).includes(true);
}
