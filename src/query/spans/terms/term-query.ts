import { stopWords as stopWordsOf } from '../../../analysis/languages/stop-words';
import { lettersOf, PIECE, STOP, VARIANT } from '../../../analysis/word';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

/** One token, in every spelling and language. */
export class TermQuery extends TermSetQuery {
  private readonly token: string;
  private readonly letters: string | undefined;
  private readonly unwantedFlags: number;

  constructor({ word, pieces, stopWords, variants, letters }: ProbeOf<'word'>) {
    super(stopWordsOf('english').has(word) ? 0 : word.length);
    this.token = word;
    this.letters = letters;
    this.unwantedFlags =
      (pieces === false ? PIECE : 0) | (stopWords === false ? STOP : 0) | (variants ? 0 : VARIANT);
  }

  protected findTerms({ terms: { dictionary } }: SegmentContext): number[] {
    const terms = dictionary.withToken(this.token);
    return terms.filter((term) => {
      if (dictionary.flags(term) & this.unwantedFlags) return false;
      return this.letters === undefined || this.letters === lettersOf(dictionary.word(term));
    });
  }
}
