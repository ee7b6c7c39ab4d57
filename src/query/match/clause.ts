import type { Postings } from '../../index/components/postings';
import type { RegisteredIndexer } from '../../indexers/registry';
import type { MatchKind } from '../../types';
import type { Probe } from '../../types/indexer';
import type { SegmentContext } from '../context/segment-context';
import type { SpanQuery } from '../spans/span-query';
import { unionPostings } from '../spans/union';

/** One way to answer a clause. */
export interface Alternative {
  indexer: RegisteredIndexer;
  kind: MatchKind;
  /** With the indexer's boost. */
  weight: number;
  probe: Probe;
  query: SpanQuery;
  /** For a near spelling: the word that it stands for. */
  correction?: string;
}

/** A part of the phrase that adds to the score: a word, a pair, a name or a quotation. */
export class Clause {
  readonly label: string;
  /** Best first. A term that two of them find counts for the first only. */
  readonly alternatives: Alternative[];
  readonly queries: SpanQuery[];

  constructor(label: string, alternatives: Alternative[]) {
    this.label = label;
    this.alternatives = [...alternatives].sort((a, b) => b.weight - a.weight);
    this.queries = this.alternatives.map(({ query }) => query);
  }

  /** For each alternative, its postings in the visible records. They are read once for a search. */
  postings(segment: SegmentContext): Promise<Postings[][]> {
    return segment.memo(this, () => unionPostings(this.queries, segment, segment.visible));
  }

  /** The same for several segments, which are read side by side so that they share round trips. */
  postingsInAll(segments: SegmentContext[]): Promise<Postings[][][]> {
    return Promise.all(segments.map((segment) => this.postings(segment)));
  }
}
