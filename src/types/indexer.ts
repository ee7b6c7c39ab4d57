import type { MatchKind } from './answer';
import type { Language } from './language';

/** What an indexer makes of a piece of a text. */
export interface Token {
  token: string;
  /** Its offset in the text. */
  pos: number;
  /** Where the mark in a snippet ends. Left out, it covers the token or else the word at `pos`. */
  end?: number;
}

/** Several words of the phrase without their signs and spaces: `wx1000` for `WX-1000`. */
export interface Code {
  token: string;
  /** Whether it can be a code as it stands. */
  isComplete: boolean;
  /** Whether it ends the phrase, and so may be the beginning of one. */
  mayGoOn: boolean;
}

/** A word of the phrase, as `expand` gets it. */
export interface QueryWord {
  /**
   * The word without case and accents. For an indexer that reads `words`, each letter also has the
   * one form that it has in the index, so `ト` is `と`.
   */
  token: string;
  /** The word as it stands in the phrase. */
  text: string;
  language: Language;
  /** Finds the word as typed. */
  typed: Probe;
  /** Find its other inflections. */
  inflections: Probe[];
  /** Find its other spellings: `Müller` for `mueller`, `I'm` for `im`, `500ml` for `500`. */
  variants: Probe[];
  /** The numbers, codes and acronyms that it may make with its neighbours. */
  codes: Code[];
  /** True in a script without spaces, and for emoji. */
  unspaced: boolean;
  /** Whether it ends the phrase, and so may still be unfinished. */
  last: boolean;
  /** Like `last`, but false if this search completes no words, because it lacks the built-in `custom`. */
  mayGoOn: boolean;
  /** The next word that is searched. */
  next?: QueryWord;
  /** How many stop words were dropped between this word and `next`. */
  gap: number;
  /** The token of the word right before it, even if that is a stop word. */
  before?: string;
  /** The token of the word right after it, even if that is a stop word. */
  after?: string;
  /** How many words of the phrase are searched. Stop words that were dropped do not count. */
  among: number;
  /** False when `fullword` is not among the indexers of this search. */
  withFullword: boolean;
}

/**
 * What to look up in the index. A word or a stem finds variants, such as the `usa` of `U.S.A.`,
 * only with `variants: true`.
 */
export type Probe =
  /** A token of this indexer. */
  | { token: string }
  /** For `reads: 'words'`: the words that have `atLeast` so many of the tokens, and pass `accept`. */
  | { tokens: string[]; atLeast: number; accept: (word: string) => boolean; language?: Language }
  /**
   * An indexed word, without case and accents. `pieces: false` leaves out pieces of camelCase and the ends of decimals, and
   * `stopWords: false` stop words. With `letters`, only the word that is written with those forms
   * of its letters is found.
   */
  | { word: string; pieces?: boolean; stopWords?: boolean; variants?: boolean; letters?: string }
  /** The indexed words that begin so. */
  | { prefix: string }
  /** The letters of an unspaced script from the first to the last. */
  | { between: [first: string, last: string] }
  /**
   * The words that are at most so many edits from a text, or with `unfinished` begin with such a
   * spelling. The first `kept` letters are not edited. `accept` gets a word and that spelling.
   */
  | {
      misspelt: string;
      edits: number;
      unfinished?: boolean;
      kept?: number;
      accept?: (word: string, spelling: string) => boolean;
    }
  /** So many adjacent words, `orMore`, that make this text when joined. One of them is `edits` away. */
  | { split: string; words: number; orMore?: boolean; unfinished?: boolean; edits?: number }
  /** The words with this stem, in one language or in any. */
  | { stem: string; language?: Language; pieces?: boolean; stopWords?: boolean; variants?: boolean }
  /** Wherever another word of the phrase was found. */
  | { found: QueryWord }
  /** Adjacent matches, each of one of its probes, with `gap` other words between them. */
  | { sequence: Probe[][]; gap?: number };

/** The kind of probe that has this key. */
export type ProbeOf<Key extends string> = Extract<Probe, Record<Key, unknown>>;

/** One way in which a text can answer a word of the phrase. */
export interface Expansion {
  kind: MatchKind;
  probe: Probe;
  /** Multiplies the indexer's boost. Default 1. */
  weight?: number;
  /** Whether a match also answers the next word. */
  withNext?: boolean;
  /**
   * For `typo`: how far a word is from what was typed. The whole part counts the edits, and the
   * fraction orders words with as many. Typos are guesses: the first is tried where the built-in ones
   * are, and the others for a word that is still unfound.
   */
  distance?: (word: string) => number;
  /**
   * Makes it a guess, which is tried only when the word is `unknown` to the index, when it is still
   * `unfound` after the typos and those guesses, or when it is `apart` from the phrase's other words,
   * so that no record has them all.
   */
  when?: 'unknown' | 'unfound' | 'apart';
}

/**
 * A named way to cut text into tokens, with its own collection of postings.
 *
 * @example
 * await engine.registerIndexer({
 *   name: 'digits',
 *   boost: 0.5,
 *   *tokenize(text) {
 *     for (const m of text.matchAll(/\d+/g)) yield { token: m[0], pos: m.index };
 *   },
 * });
 */
export interface Indexer {
  name: string;
  /** Multiplies the score of its matches. Default 1. */
  boost?: number;
  /** Change it to have the postings built anew. A change to the source of `tokenize` does too. */
  version?: string | number;
  /**
   * What `tokenize` is given when the postings are built:
   *
   * - `'texts'` (the default): each text, whole.
   * - `'stretches'`: each text in parts of about 8,000 characters, which are cut between words.
   * - `'words'`: the token of each term of a segment, without case and accents. So the same token
   *   comes again for each segment, and for each spelling and language that it has there. Pieces of
   *   camelCase and variants, such as `usa` for "U.S.A.", come too; names with their signs, emoji and
   *   the letters of unspaced scripts do not. These postings point at the terms of `fullword` and
   *   not at documents, which makes them far smaller.
   */
  reads?: 'texts' | 'stretches' | 'words';
  /** Cuts a text into tokens. It must always give the same tokens for the same text. */
  tokenize(text: string, context: { language: Language }): Iterable<Token>;
  /** Says what to look up for a word of the phrase. Without it, `tokenize` cuts the phrase too. */
  expand?(word: QueryWord): Iterable<string | Expansion>;
}
