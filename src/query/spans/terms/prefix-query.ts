import { isOrdinary } from '../../../analysis/word';
import { rangeOfPrefix, type TokenRange } from '../../../index/components/terms/term-dictionary';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

/** The words that begin so. */
export class PrefixQuery extends TermSetQuery {
  private readonly range: TokenRange;

  constructor(prefix: string) {
    super();
    this.range = rangeOfPrefix(prefix);
  }

  /** A short prefix has thousands of terms, which a phrase may never need. */
  override cost({ terms: { dictionary, postings } }: SegmentContext): number {
    return postings.estimate(...dictionary.boundsOf(this.range));
  }

  protected findTerms({ terms: { dictionary } }: SegmentContext): number[] {
    const terms = dictionary.inRange(this.range);
    return dictionary.filter(terms, (term) => isOrdinary(dictionary.flags(term)));
  }
}
