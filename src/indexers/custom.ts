import type { Expansion, Indexer, QueryWord, Token } from './indexer';

const LONGEST_BEGINNING = 4;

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

  *expand({ token, typed, unspaced, last, withFullword }: QueryWord): Iterable<Expansion> {
    if (!withFullword) yield { kind: 'typed', weight: 2, probe: typed };
    if (unspaced) return;
    const probe = token.length <= LONGEST_BEGINNING ? { token } : { prefix: token };
    yield { kind: 'completion', probe, when: withFullword && !last ? 'apart' : undefined };
  },
};
