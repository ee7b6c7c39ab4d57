import { rangeOfPrefix, type TokenRange } from '../../../index/components/terms/term-dictionary';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

/** The terms that begin with one of a range of letters. In an unspaced script, each is just that letter. */
export class LetterQuery extends TermSetQuery {
  private readonly range: TokenRange;

  constructor({ between: [first, last] }: ProbeOf<'between'>) {
    super();
    this.range = { least: first, above: rangeOfPrefix(last).above };
  }

  protected findTerms({ terms: { dictionary } }: SegmentContext): number[] {
    return dictionary.inRange(this.range);
  }
}
