import type { Indexer, Token } from '../types/indexer';

/** Only short beginnings are indexed. A longer one fits few words, which the term dictionary finds. */
export const LONGEST_BEGINNING = 4;

/** Word beginnings, for search as you type. An app may register its own indexer under this name. */
export const custom: Indexer = {
  name: 'custom',
  boost: 0.35,
  reads: 'words',

  tokenize(word: string): Token[] {
    const tokens: Token[] = [];
    for (let length = 1; length <= Math.min(word.length, LONGEST_BEGINNING); length++) {
      tokens.push({ token: word.slice(0, length), pos: 0 });
    }
    return tokens;
  },
};
