import { analyse, type WordToken } from '../analysis/analyse';
import type { Expansion, Indexer, QueryWord } from '../types/indexer';
import type { Language } from '../types/language';

/** What an inflection loses against the word as typed, in a phrase of one word. */
const INFLECTION_PENALTY = 0.4;

/** In a short phrase the exact form was chosen with care; in prose it is an accident of grammar. */
export function inflectionWeight(wordsInPhrase: number): number {
  return 1 - INFLECTION_PENALTY / wordsInPhrase;
}

/** Whole words and their stems. Its postings have positions, and its words make up the term dictionary. */
export const fullword = {
  name: 'fullword',
  boost: 1,
  reads: 'stretches',

  tokenize(text: string, { language }: { language: Language }): WordToken[] {
    return analyse(text, language).tokens;
  },

  *expand(word: QueryWord): Iterable<Expansion> {
    yield { kind: 'typed', probe: word.typed };
    const weight = inflectionWeight(word.among);
    for (const probe of word.inflections) yield { kind: 'inflection', weight, probe };
    for (const probe of word.variants) yield { kind: 'variant', weight, probe };
  },
} satisfies Indexer;
