import { detached } from '../model/detached';
import type { Language } from '../types/language';
import { LANGUAGES } from './languages/languages';
import { GLYPH, LONGEST_WORD, makeWord, PIECE, type Word } from './word';

/** A run of letters as written, with the pieces of its camelCase if it has any. */
export interface Written {
  word: Word;
  pieces: { word: Word; start: number; end: number }[] | undefined;
  raw: string;
  language: Language;
}

/** A capital or a zero-width space after the first letter. Any letter outside ASCII may be a capital. */
const MAY_HAVE_PIECES = /.[A-Z\x80-\uffff]/;
/**
 * A piece starts at a capital after a small letter (`userName`), at the last capital of a run before a
 * small letter (`XMLParser`, but not `URLs`), and after a zero-width space.
 */
const PIECE_START =
  /(?<=\p{Ll}\p{M}*)\p{Lu}|(?<=[\p{Lu}\d]\p{M}*)\p{Lu}(?=\p{M}*\p{Ll})(?!s(?!\p{Ll}))|(?<=\u200b)[\p{L}\p{N}]/gu;

function readWritten(raw: string, language: Language, role: number): Written {
  const mayHavePieces = role !== GLYPH && raw.length <= LONGEST_WORD && MAY_HAVE_PIECES.test(raw);
  const starts = mayHavePieces
    ? [0, ...Array.from(raw.matchAll(PIECE_START), (match) => match.index)]
    : [0];
  const word = makeWord(raw, language, role, starts.length);
  if (starts.length === 1) return { word, pieces: undefined, raw, language };
  const pieces = starts.map((start, i) => {
    const piece = raw.slice(start, starts[i + 1]).replace(/\u200b+$/, '');
    return { word: makeWord(piece, language, PIECE, 1), start, end: start + piece.length };
  });
  return { word, pieces, raw, language };
}

/**
 * Past this size the whole cache is emptied, which costs less than keeping an order of use for
 * every token.
 */
export const MOST_WORD_BYTES = 48_000_000;
const BYTES_PER_WORD = 260;
const BYTES_PER_LETTER = 4;
/** More than the words that fit in `MOST_WORD_BYTES`, so a search of the table always ends at a free slot. */
const SLOTS = 1 << 18;

/**
 * An open-addressed hash table. A slot is two numbers: a hash, and then 1 + an index into
 * `entries`, or 0 if the slot is free. Unlike a `Map`, it finds a word without slicing it out of
 * its text, which would be the largest cost of indexing.
 */
const table = new Int32Array(SLOTS * 2);
let entries: Written[] = [];
let bytes = 0;
let mostBytes = MOST_WORD_BYTES;
/** Random, so that no text can be made to fill one chain. */
const SEED = Math.floor(Math.random() * 2 ** 31);

/** All engines of a process share the cache, so the lowest limit holds. */
export function limitWordCache(limit: number): void {
  mostBytes = Math.min(mostBytes, limit);
}

/** Folds and stems the letters from `start` to `end`, once for each distinct run. */
export function lookUpWritten(
  text: string,
  start: number,
  end: number,
  language: Language,
  role: number,
): Written {
  const length = end - start;
  // The role is no part of the hash. The letters tell a glyph from a plain word, but not a piece.
  if (role === PIECE || length > LONGEST_WORD)
    return readWritten(text.slice(start, end), language, role);
  // The multiplier and the shift are MurmurHash2's.
  let hash = SEED + (language === 'english' ? 0 : LANGUAGES.indexOf(language) + 1) * 0x10001;
  for (let at = start; at < end; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  let slot = hash & (SLOTS - 1);
  for (; table[slot * 2 + 1] !== 0; slot = (slot + 1) & (SLOTS - 1)) {
    if (table[slot * 2] !== hash) continue;
    const written = entries[table[slot * 2 + 1] - 1];
    const { raw } = written;
    let same = raw.length === length && written.language === language;
    for (let i = 0; same && i < length; i++)
      same = raw.charCodeAt(i) === text.charCodeAt(start + i);
    if (same) return written;
  }
  if (bytes > mostBytes) {
    table.fill(0);
    entries = [];
    bytes = 0;
    slot = hash & (SLOTS - 1);
  }
  const written = readWritten(detached(text.slice(start, end)), language, role);
  const words = 1 + written.word.variants.length + (written.pieces?.length ?? 0);
  bytes += words * BYTES_PER_WORD + length * BYTES_PER_LETTER;
  table[slot * 2] = hash;
  entries.push(written);
  table[slot * 2 + 1] = entries.length;
  return written;
}
