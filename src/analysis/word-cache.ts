import type { Language } from './languages';
import { GLYPH, LONGEST_WORD, makeWord, PIECE, type Word } from './word';

/** A run of letters as written, with the pieces of its camelCase if it has any. */
export interface Written {
  word: Word;
  pieces?: { word: Word; start: number; end: number }[];
}

/** About 40 MB when full. Emptying it costs less than keeping an order of use for every token. */
const MOST_CACHED = 150_000;

const MAY_HAVE_PIECES = /.[\p{Lu}\u200b]/u;
const PIECE_START =
  /(?<=\p{Ll}\p{M}*)\p{Lu}|(?<=[\p{Lu}\d]\p{M}*)\p{Lu}(?=\p{M}*\p{Ll})(?!s(?!\p{Ll}))|(?<=\u200b)[\p{L}\p{N}]/gu;

const caches = new Map<Language, Map<string, Written>>();
let cached = 0;

function read(raw: string, language: Language, kind: number): Written {
  const cut = kind !== GLYPH && raw.length <= LONGEST_WORD && MAY_HAVE_PIECES.test(raw);
  const starts = cut ? [0, ...Array.from(raw.matchAll(PIECE_START), (match) => match.index)] : [0];
  const word = makeWord(raw, language, kind, starts.length);
  if (starts.length === 1) return { word, pieces: undefined };
  const pieces = starts.map((start, i) => {
    const piece = raw.slice(start, starts[i + 1]).replace(/\u200b+$/, '');
    return { word: makeWord(piece, language, PIECE, 1), start, end: start + piece.length };
  });
  return { word, pieces };
}

/** Folds and stems a run of letters, once for each distinct run. */
export function lookUpWritten(raw: string, language: Language, kind: number): Written {
  if (kind === PIECE || raw.length > LONGEST_WORD) return read(raw, language, kind);
  let written = caches.get(language)?.get(raw);
  if (written) return written;
  if (++cached > MOST_CACHED) {
    caches.clear();
    cached = 1;
  }
  let cache = caches.get(language);
  if (!cache) caches.set(language, (cache = new Map()));
  // V8 keeps the whole text alive for a long slice of it; the slice of a fresh string lets it go.
  const own = raw.length > 12 ? ` ${raw}`.slice(1) : raw;
  cache.set(own, (written = read(own, language, kind)));
  return written;
}
