import type { Postings } from '../../index/components/terms/postings';
import { RecordSet } from '../../index/encoding/record-set';
import type { RegisteredIndexer } from '../../indexers/registry';
import type { MatchKind } from '../../types';
import type { Probe } from '../../types/indexer';
import type { SegmentContext } from '../context/segment-context';
import type { SpanQuery } from '../spans/span-query';
import { unionPostings } from '../spans/union';
import { type Frequencies, frequenciesOf } from './frequencies';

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
  private readonly weights: number[];

  constructor(label: string, alternatives: Alternative[]) {
    this.label = label;
    this.alternatives = [...alternatives].sort((a, b) => b.weight - a.weight);
    this.queries = this.alternatives.map(({ query }) => query);
    this.weights = this.alternatives.map(({ weight }) => weight);
  }

  /** For each alternative, its postings in the visible records. They are read once for a search. */
  postings(segment: SegmentContext): Promise<Postings[][]> {
    return segment.memo(this, () => unionPostings(this.queries, segment, segment.visible));
  }

  /** The same for several segments, which are read side by side so that they share round trips. */
  postingsInAll(segments: SegmentContext[]): Promise<Postings[][][]> {
    return Promise.all(segments.map((segment) => this.postings(segment)));
  }

  /**
   * The records that have it in a field that is searched, worked out once for a search. That takes
   * the workspace's slots, so segments must be asked one after another.
   */
  frequencies(segment: SegmentContext): Promise<Frequencies | undefined> {
    // The clause itself is the key of its postings.
    return segment.memo(this.weights, async () =>
      frequenciesOf(await this.postings(segment), this.weights, segment),
    );
  }

  /** Those records as a set. */
  async records(segment: SegmentContext): Promise<RecordSet> {
    return (await this.frequencies(segment))?.sums.set ?? RecordSet.EMPTY;
  }
}

/** The records that have one of the clauses, in a field that is searched. */
export async function recordsWithAny(
  clauses: Clause[],
  segment: SegmentContext,
): Promise<RecordSet> {
  const having = segment.newSet();
  for (const clause of clauses) having.addAll(await clause.records(segment));
  return having;
}
