import { languageIn, PIECE, STOP, VARIANT } from '../../../analysis/word';
import { tokenKey, type TokenKey } from '../../../index/encoding/token-table';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

/** The words with a stem, in one language or in any. */
export class StemQuery extends TermSetQuery {
  private readonly probe: ProbeOf<'stem'>;
  private readonly key: TokenKey;

  constructor(probe: ProbeOf<'stem'>) {
    super(probe.stem.length);
    this.probe = probe;
    this.key = tokenKey(probe.stem);
  }

  protected findTerms({ terms: { dictionary, stems }, workspace }: SegmentContext): number[] {
    const { language, pieces, stopWords, variants } = this.probe;
    const terms = stems.find(this.key)?.decode(workspace.arena.tables) ?? [];
    return dictionary.filter(terms, (term) => {
      const flags = dictionary.flags(term);
      if (pieces === false && flags & PIECE) return false;
      if (stopWords === false && flags & STOP) return false;
      if (!variants && flags & VARIANT) return false;
      return !language || language === languageIn(flags);
    });
  }
}
