import { analyse, type WordToken } from '../analysis/analyse';
import type { Indexer } from '../types/indexer';
import type { Language } from '../types/language';

/** Whole words and their stems. Its postings have positions, and its words make up the term dictionary. */
export const fullword = {
  name: 'fullword',
  boost: 1,
  reads: 'stretches',

  tokenize(text: string, { language }: { language: Language }): WordToken[] {
    return analyse(text, language).tokens;
  },
} satisfies Indexer;
