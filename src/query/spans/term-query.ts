import { PIECE, STOP } from '../../analysis/word';
import type { ProbeOf } from '../../indexers/indexer';
import type { SegmentContext } from '../context/segment-context';
import { TermSetQuery } from './span-query';

/** One token, in every spelling and language. */
export class TermQuery extends TermSetQuery {
  private readonly token: string;
  private readonly unwantedFlags: number;

  constructor({ word, pieces, stopWords }: ProbeOf<'word'>) {
    super();
    this.token = word;
    this.unwantedFlags = (pieces === false ? PIECE : 0) | (stopWords === false ? STOP : 0);
  }

  protected findTerms({ terms: { dictionary } }: SegmentContext): number[] {
    const terms = dictionary.withToken(this.token);
    return terms.filter((term) => (dictionary.flags(term) & this.unwantedFlags) === 0);
  }
}
