import { stopWords as stopWordsOf } from '../../../analysis/languages/stop-words';
import { lettersOf, PIECE, STOP, VARIANT } from '../../../analysis/word';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

/** It leaves out the spelling `besides`. */
export type WordProbe = ProbeOf<'word'> & { besides?: string };

/** One token, in every spelling and language. */
export class TermQuery extends TermSetQuery {
  private readonly token: string;
  private readonly letters: string | undefined;
  private readonly besides: string | undefined;
  private readonly unwantedFlags: number;

  constructor({ word, pieces, stopWords, variants, letters, besides }: WordProbe) {
    super(stopWordsOf('english').has(word) ? 0 : word.length);
    this.token = word;
    this.letters = letters;
    this.besides = besides;
    this.unwantedFlags =
      (pieces === false ? PIECE : 0) | (stopWords === false ? STOP : 0) | (variants ? 0 : VARIANT);
  }

  protected findTerms({ terms: { dictionary } }: SegmentContext): number[] {
    const terms = dictionary.withToken(this.token);
    return terms.filter((term) => {
      if (dictionary.flags(term) & this.unwantedFlags) return false;
      if (this.besides && this.besides === (dictionary.spelling(term) ?? this.token)) return false;
      return this.letters === undefined || this.letters === lettersOf(dictionary.word(term));
    });
  }
}
