import { createHash } from 'crypto';
import type { Language } from '../types/language';
import { codeOf, numbersIn, startsWithDigit, withoutLeadingZeros } from './numbers';
import { fold, spell, withoutAccents } from './letters/fold';
import { LANGUAGES } from './languages/languages';
import { respellingsOf, withoutPrefixes } from './letters/respell';
import { stem } from './languages/stem';
import { stopWords } from './languages/stop-words';

// A word's flags hold its language in the lowest bits, then the bits below, and then its span.
// `PIECE`, `NAME`, `GLYPH` and `VARIANT` are the roles that a word can have.

const LANGUAGE_BITS = 0x1f;
/** The role of a whole word, as it is written. */
export const PLAIN = 0;
/** A stop word of its language. */
export const STOP = 0x20;
/** Part of something longer: `user` in `userName`, `c` in `c++`, `5` in `2.5`. */
export const PIECE = 0x40;
/** Words with their signs: `qx-8`, `c++`. */
export const NAME = 0x80;
/** One letter of an unspaced script, an emoji, or a run of encoded data. */
export const GLYPH = 0x100;
/** Another way to type what is written there: `mueller` for `müller`, `usa` for `u.s.a`. */
export const VARIANT = 0x200;
const SPAN_SHIFT = 10;

const HASH_DIGITS = 16;
const NO_VARIANTS: readonly Word[] = [];

/** Longer words are cut, and a hash of the whole keeps them apart. */
export const LONGEST_WORD = 128;

/** A term: a token in one spelling, language and role. */
export interface Word {
  /** Without case and accents. */
  token: string;
  /** In lower case, with its accents. */
  spelling: string;
  stem: string;
  /** The language, the flags above and the span. */
  flags: number;
  /** All of the above in one string that sorts by token. The term dictionary stores it. */
  key: string;
  /** These are indexed at the same position. A word that is read from a dictionary has none. */
  variants: readonly Word[];
  /** The serial of the segment that last gave this word a number, while it was being built. */
  numberedBy: number;
  /** That number. Keeping it here saves a lookup for each further occurrence. */
  number: number;
}

/**
 * Parts the fields of a key. It sorts before any letter, so a token stands before the longer ones
 * that it begins.
 */
export const SEPARATOR = '\x01';

/** How many positions a word takes: `userName` takes two, as do its pieces together. */
export function spanOf(flags: number): number {
  return flags >>> SPAN_SHIFT;
}

/** Whether a word has a stem, beginnings and near spellings. */
export function isOrdinary(flags: number): boolean {
  return (flags & (NAME | GLYPH)) === 0;
}

export function languageIn(flags: number): Language {
  return LANGUAGES[flags & LANGUAGE_BITS];
}

/** Like its token, but with the forms of the letters that were written: `ト` and not `と`. */
export function lettersOf({ token, spelling }: Word): string {
  return spelling === token ? token : withoutAccents(spelling);
}

function shorten(token: string): string {
  const hash = createHash('sha1').update(token).digest('hex').slice(0, HASH_DIGITS);
  // The last character is dropped, because the cut may have split a surrogate pair.
  return Array.from(token.slice(0, LONGEST_WORD)).slice(0, -1).join('') + hash;
}

function otherTextsOf({ token, spelling }: Word, role: number): string[] {
  if (role === NAME) return [codeOf(token) ?? []].flat();
  if (role === PIECE) return startsWithDigit(token) ? numbersIn(token) : [];
  if (role !== PLAIN) return [];
  const bare = withoutLeadingZeros(token);
  const others = [respellingsOf(spelling), withoutPrefixes(token), numbersIn(token)].flat();
  return bare === token ? others : [...new Set([...others, bare, ...numbersIn(bare)])];
}

function variantsOf(word: Word, role: number): readonly Word[] {
  const { spelling, flags } = word;
  if (!/[^a-z]/.test(spelling)) return NO_VARIANTS;
  const variants = otherTextsOf(word, role)
    .map((other) => makeWord(other, languageIn(flags), VARIANT | (role & PIECE), spanOf(flags)))
    // `bakers` finds `baker's` as an inflection already, but a stop word such as `it's` is no inflection.
    .filter((variant) => variant.stem !== word.stem || flags & STOP);
  return variants.length > 0 ? variants : NO_VARIANTS;
}

/** Spells, folds and stems a word as it is written. `span` is the number of positions that it takes. */
export function makeWord(raw: string, language: Language, role: number, span: number): Word {
  let spelling = spell(raw, language);
  let token = fold(spelling);
  const isLong = token.length > LONGEST_WORD;
  if (isLong) {
    token = shorten(token);
    spelling = token;
  }
  const isUnstemmed = isLong || !isOrdinary(role);
  const root = isUnstemmed ? token : stem(spelling, language);
  const stop = !isUnstemmed && stopWords(language).has(spelling) ? STOP : 0;
  const flags = LANGUAGES.indexOf(language) | role | stop | (span << SPAN_SHIFT);
  // A stem or a spelling that equals the token is left out of the key.
  const key = [token, flags, root === token ? '' : root, spelling === token ? '' : spelling];
  const word: Word = {
    token,
    spelling,
    stem: root === token ? token : root,
    flags,
    key: key.join(SEPARATOR),
    variants: NO_VARIANTS,
    numberedBy: 0,
    number: 0,
  };
  if (!isLong) word.variants = variantsOf(word, role);
  return word;
}

/** The token in a word's key. */
export function tokenIn(key: string): string {
  return key.slice(0, key.indexOf(SEPARATOR));
}

/** The stem in a word's key. */
export function stemIn(key: string): string {
  const start = key.indexOf(SEPARATOR, key.indexOf(SEPARATOR) + 1) + 1;
  return key.slice(start, key.indexOf(SEPARATOR, start)) || tokenIn(key);
}

export function parseWord(key: string): Word {
  const [token, flags, root, spelling] = key.split(SEPARATOR);
  return {
    token,
    spelling: spelling || token,
    stem: root || token,
    flags: Number(flags),
    key,
    variants: NO_VARIANTS,
    numberedBy: 0,
    number: 0,
  };
}
