import { isOrdinary } from '../../../analysis/word';
import { rangeOfPrefix, type TokenRange } from '../../../index/components/terms/term-dictionary';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

/** The words that begin so. */
export class PrefixQuery extends TermSetQuery {
  private readonly range: TokenRange;

  constructor(prefix: string) {
    super(prefix.length - 1);
    this.range = rangeOfPrefix(prefix);
  }

  protected findTerms({ terms: { dictionary } }: SegmentContext): number[] {
    const terms = dictionary.inRange(this.range);
    return dictionary.filter(terms, (term) => isOrdinary(dictionary.flags(term)));
  }
}
