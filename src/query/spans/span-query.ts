import type { Postings } from '../../index/components/terms/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';

/**
 * Finds where something occurs. It gives no scores: a clause makes those of its postings. It holds
 * no state, so an open search can ask it again about records that were written later.
 */
export interface SpanQuery {
  /** Roughly how many postings it reads, and 0 only if it finds nothing. It reads pages. */
  cost(segment: SegmentContext): number;
  /** Its postings in the records `within`, which are visible. It may give other visible ones too. */
  postings(segment: SegmentContext, within: RecordSet): Promise<Postings[]>;
}

/** A query that stands for some terms of the dictionary. */
export abstract class TermSetQuery implements SpanQuery {
  /** The numbers of its terms in a segment, ascending. It reads pages. */
  protected abstract findTerms(segment: SegmentContext): number[];

  terms(segment: SegmentContext): number[] {
    return segment.memo(this, () => this.findTerms(segment));
  }

  cost(segment: SegmentContext): number {
    return segment.terms.postings.count(this.terms(segment));
  }

  postings(segment: SegmentContext, within: RecordSet): Promise<Postings[]> {
    return segment.withPages(() => [segment.postingsOf(this.terms(segment), within)]);
  }
}
