import { continuationsOf } from '../analysis/letters/hangul';
import { withoutPrefixes } from '../analysis/letters/respell';
import type { Expansion, Indexer, Probe, QueryWord, Token } from '../types/indexer';
import { asTyped } from './typed-word';

/** Only short beginnings are indexed. A longer one fits few words, which the term dictionary finds. */
const LONGEST_BEGINNING = 4;
/** A Hebrew prefix looks like any first letter, so fewer letters after it are only worth a guess. */
const SHORTEST_SURE_REST = 3;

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
    if (!withFullword) yield asTyped(typed);
    if (unspaced) {
      for (const probe of last ? halfTyped(typed) : []) yield { kind: 'completion', probe };
      return;
    }
    // A word before the last is finished, so completing it is only a guess.
    const when = withFullword && !last ? 'apart' : undefined;
    yield { kind: 'completion', probe: beginningWith(token), when };
    for (const rest of last ? withoutPrefixes(token, true) : []) {
      yield {
        kind: 'completion',
        probe: beginningWith(rest),
        when: rest.length >= SHORTEST_SURE_REST ? undefined : 'unknown',
      };
    }
  },
};
