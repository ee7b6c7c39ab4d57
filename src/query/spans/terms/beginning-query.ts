import { isOrdinary } from '../../../analysis/word';
import { rangeOfPrefix } from '../../../index/components/terms/term-dictionary';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

/** The words that begin with a text. With `last`, it is the terms that begin with any of the letters up to that one. */
export class BeginningQuery extends TermSetQuery {
  constructor(
    private readonly first: string,
    private readonly last?: string,
  ) {
    super(first.length - 1);
  }

  protected findTerms({ terms: { dictionary } }: SegmentContext): number[] {
    const { first, last } = this;
    const terms = dictionary.inRange({ least: first, above: rangeOfPrefix(last ?? first).above });
    return last ? terms : dictionary.filter(terms, (term) => isOrdinary(dictionary.flags(term)));
  }
}
