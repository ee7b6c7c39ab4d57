import type { Postings } from '../../index/components/terms/postings';
import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';

/**
 * Finds where something occurs. It gives no scores: a clause makes those of its postings. It holds
 * no state, so an open search can ask it again about records that were written later.
 */
export interface SpanQuery {
  /**
   * How many letters of a word it is sure of, or 0 for a stop word. A phrase starts from the word with
   * the most, as likely the rarest. The index knows better, but its counts take in hidden records.
   */
  readonly sureLetters: number;
  /** Whether it compares positions, which is too costly to do twice in a search. */
  readonly isCostly: boolean;
  /** False only if reading its postings would find nothing, and cost nothing. It reads pages. */
  mayFind(segment: SegmentContext): boolean;
  /**
   * Its postings in the records `within`, which are visible. It may give other visible ones too.
   * They last at least as long as the arrays of `into`.
   */
  postings(segment: SegmentContext, within: RecordSet, into: Arena): Promise<Postings[]>;
}

/** A query that stands for some terms of the dictionary. */
export abstract class TermSetQuery implements SpanQuery {
  readonly sureLetters: number;
  readonly isCostly = false;

  constructor(sureLetters = 0) {
    this.sureLetters = sureLetters;
  }

  /** The numbers of its terms in a segment, ascending. It reads pages. */
  protected abstract findTerms(segment: SegmentContext): number[];

  terms(segment: SegmentContext): number[] {
    return segment.memo(this, () => this.findTerms(segment));
  }

  mayFind(segment: SegmentContext): boolean {
    return this.terms(segment).length > 0;
  }

  async postings(segment: SegmentContext, within: RecordSet, into: Arena): Promise<Postings[]> {
    const terms = await segment.withPages(() => this.terms(segment));
    return [await segment.postingsOf(terms, within, into)];
  }
}
