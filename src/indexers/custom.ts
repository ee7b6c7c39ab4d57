import { continuationsOf } from '../analysis/hangul';
import { withoutPrefixes } from '../analysis/respell';
import type { Expansion, Indexer, Probe, QueryWord, Token } from '../types/indexer';

const LONGEST_BEGINNING = 4;

const beginningWith = (token: string): Probe =>
  token.length <= LONGEST_BEGINNING ? { token } : { prefix: token };

/** Finds what a run of unspaced letters may become, if its last one is a Korean syllable in the making. */
export function halfTyped(run: Probe): Probe[] {
  if (!('sequence' in run)) return [];
  const [last] = run.sequence.at(-1)!;
  if (!('word' in last)) return [];
  return continuationsOf(last.word).map((ranges) => ({
    sequence: [...run.sequence.slice(0, -1), ...ranges.map((between) => [{ between }])],
  }));
}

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
    if (unspaced) {
      for (const probe of last ? halfTyped(typed) : []) yield { kind: 'completion', probe };
      return;
    }
    const when = withFullword && !last ? 'apart' : undefined;
    yield { kind: 'completion', probe: beginningWith(token), when };
    for (const rest of last ? withoutPrefixes(token, true) : []) {
      // A Hebrew prefix looks like any first letter, so one or two letters after it say too little.
      yield {
        kind: 'completion',
        probe: beginningWith(rest),
        when: rest.length > 2 ? undefined : 'unknown',
      };
    }
  },
};
