import { analyse, type WordToken } from '../analysis/analyse';
import { areNumbersMeeting } from '../analysis/codes';
import { stem } from '../analysis/languages/stem';
import { GLYPH, STOP } from '../analysis/word';
import type { Expansion, Indexer, Probe, QueryWord, Token } from '../types/indexer';
import type { Language } from '../types/language';

/** As a multiple of the boost: a joined word ranks between an inflection and a completion. */
const JOINED_WEIGHT = 5;
const UNFINISHED_WEIGHT = 3;
const SPLIT_WEIGHT = 1;

/** What nearness gains in a phrase of one word. It falls with the square of the number of words. */
const NEAR_BONUS = 16;

const SPACE_CODE = 0x20;
const SHORTEST_SPLIT = 3;
const LONGEST_SPLIT = 60;

/**
 * Words parted by a sign (`e-mail`) always make a pair. Across white space the first must be no stop
 * word, or `therapist` would find "the rapist"; and a sentence's punctuation ends a pair. Two numbers
 * make none, or `25mg` would find "2.5mg".
 */
function isPair(text: string, first: WordToken, second: WordToken): boolean {
  if ((first.word.flags | second.word.flags) & GLYPH) return false;
  if (areNumbersMeeting(first.token, second.token)) return false;
  const oneSpace = second.pos === first.end + 1 && text.charCodeAt(first.end) === SPACE_CODE;
  if (!oneSpace) {
    const between = text.slice(first.end, second.pos);
    if (!/\s/.test(between)) return true;
    if (!/^[\s\p{Default_Ignorable_Code_Point}]+$/u.test(between)) return false;
  }
  return !(first.word.flags & STOP) && (second.token.length > 1 || !(second.word.flags & STOP));
}

/** Nearness says much about two words, and little about a pair in a long question. */
export function nearWeight(wordsInPhrase: number): number {
  return 1 + NEAR_BONUS / wordsInPhrase ** 2;
}

const joined = (probe: Probe): Expansion => ({ kind: 'joined', weight: JOINED_WEIGHT, probe });

/**
 * The indexed pairs find a word that stands for two finished words without a typo. More words, an
 * unfinished one, a stop word in front or a typo are found by cutting the word up.
 */
function* splits({ token: split, mayGoOn: unfinished }: QueryWord): Iterable<Expansion> {
  const two = { split, words: 2, unfinished };
  const more = { split, words: 3, orMore: true, unfinished };
  const exact = { kind: 'joined', weight: SPLIT_WEIGHT } as const;
  yield { ...exact, when: 'unknown', probe: { split, words: 2 } };
  if (unfinished) yield { ...exact, when: 'unknown', probe: two };
  yield { ...exact, when: 'unfound', probe: more };
  // A near spelling of the whole would drop a digit as a slip, so the cut must not wait for that to fail.
  const misspelt = /\d/.test(split)
    ? ({ kind: 'typo', weight: SPLIT_WEIGHT, when: 'unknown' } as const)
    : ({ kind: 'typo', weight: SPLIT_WEIGHT / 2, when: 'unfound' } as const);
  for (const probe of [two, more]) yield { ...misspelt, probe: { ...probe, edits: 1 } };
}

/** Where a word of the phrase is found. Without `fullword`, no other indexer looks up its forms. */
function occurrencesOf(word: QueryWord): Probe[] {
  return word.withFullword ? [{ found: word }] : [{ found: word }, word.typed, ...word.inflections];
}

/** Adjacent word pairs: nearness, and words that are written joined or apart. */
export const wordgroup: Indexer = {
  name: 'wordgroup',
  boost: 0.1,
  reads: 'stretches',

  tokenize(text: string, { language }: { language: Language }): Token[] {
    const pairs: Token[] = [];
    let first: WordToken | undefined;
    for (const second of analyse(text, language).tokens) {
      if (!second.whole) continue;
      if (first && isPair(text, first, second)) {
        pairs.push({ token: first.token + second.token, pos: first.pos, end: second.end });
      }
      first = second;
    }
    return pairs;
  },

  *expand(word: QueryWord): Iterable<Expansion> {
    const { token, next, gap, before, after } = word;
    if (next) {
      const weight = nearWeight(word.among);
      const probe = { sequence: [occurrencesOf(word), occurrencesOf(next)], gap };
      yield { kind: 'near', weight, withNext: true, probe };
    }
    if (word.unspaced) return;
    const stems = word.inflections.flatMap((probe) => ('stem' in probe ? probe.stem : []));
    // A text has "data base" where the phrase has "database" ...
    if (!/^\d+$/.test(token)) {
      for (const pair of new Set([token, ...stems])) yield joined({ token: pair });
    }
    // ... or the other way round. Each of the two words finds the joined one for itself.
    for (const [left, right] of [
      [before, token],
      [token, after],
    ]) {
      if (!left || !right || areNumbersMeeting(left, right)) continue;
      yield joined({ word: left + right });
      yield joined({ stem: stem(left + right, word.language), stopWords: false });
    }
    if (before && word.mayGoOn && !areNumbersMeeting(before, token)) {
      const probe = { prefix: before + token };
      yield { kind: 'joined', when: 'unknown', weight: UNFINISHED_WEIGHT, probe };
    }
    const hasLengthToSplit = token.length >= SHORTEST_SPLIT && token.length <= LONGEST_SPLIT;
    if (hasLengthToSplit && /\p{L}/u.test(token)) yield* splits(word);
    for (const { token: code, isComplete, mayGoOn } of word.codes) {
      if (isComplete) yield joined({ word: code, variants: true });
      // A text may have the code's unit apart, as "10000 mAh" has for `10,000mah`.
      if (isComplete && /\d\p{L}+$/u.test(code)) yield joined({ token: code });
      if (!mayGoOn) continue;
      const probe = { prefix: code };
      yield { kind: 'joined', weight: UNFINISHED_WEIGHT, probe };
    }
  },
};
