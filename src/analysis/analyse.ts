import type { Language } from '../types/language';
import {
  APOSTROPHE,
  classAt,
  EMOJI,
  INVISIBLE,
  JOINER,
  LETTER,
  MARK,
  SPACE,
  stepOver,
  UNSPACED,
} from './letters/characters';
import { CHUNK_LENGTH } from './chunks';
import { endOfData } from './encoded-data';
import { isFraction } from './numbers';
import { GLYPH, makeWord, NAME, PIECE, PLAIN, type Word } from './word';
import { lookUpWritten } from './word-cache';

/** A word at its place in a text. */
export interface WordToken {
  token: string;
  /** `[pos, end)` in the original text. */
  pos: number;
  end: number;
  /** Its position, counted in words. The next word stands at this position plus the span of this one. */
  position: number;
  word: Word;
  /** False for a token that repeats the letters of others: a piece of camelCase, a name or a code. */
  whole: boolean;
}

export interface Analysis {
  tokens: WordToken[];
  /** The number of whole words. */
  length: number;
  /** The position after the last word. Each piece of camelCase takes one, so it can exceed `length`. */
  positions: number;
}

// A name is a run of words with the signs in and around it: `QX-8`, `c++`, `--force`, `a@b.org`.

const ENGLISH_ENDING = /(?:[stdm]|re|ve|ll)(?![\p{L}\p{N}\p{M}])/iuy;
const LEADING_SIGNS = '.#@$．＃＠＄';
const TRAILING_SIGNS = '+#＋＃';
/** The most signs that can join two words of a name, as `://` does. */
const LONGEST_JOINT = 3;
/** In positions. */
const LONGEST_NAME = 64;
const NO_NAME = -1;

const LAST_ASCII = 0x7f;
const CAPITAL_A = 0x41;
const CAPITAL_Z = 0x5a;

/** An apostrophe stays inside `baker's` and `don't`, and parts `l'avion` and `O'Brien`. */
function endOfWord(text: string, start: number): number {
  let end = stepOver(text, start);
  for (let at = end; ;) {
    const kind = classAt(text, at);
    if (kind === APOSTROPHE) {
      ENGLISH_ENDING.lastIndex = at + 1;
      if (!ENGLISH_ENDING.test(text)) return end;
    } else if (kind < INVISIBLE) {
      return end;
    }
    at = stepOver(text, at);
    if (kind !== INVISIBLE) end = at;
  }
}

function endOfGlyph(text: string, start: number): number {
  let end = stepOver(text, start);
  while (classAt(text, end) === MARK) end = stepOver(text, end);
  return end;
}

/** The end of the `++` or `#` that follows a word, or `end` if there is none. */
function endOfSigns(text: string, end: number): number {
  if (classAt(text, end) !== JOINER) return end;
  let at = end;
  while (at < text.length && at < end + 2 && TRAILING_SIGNS.includes(text[at])) at++;
  // One sign with a letter after it joins two words, as in `a+b`.
  return classAt(text, at) === LETTER && at === end + 1 ? end : at;
}

/** Whether signs, and nothing else, lead from `end` to another word. */
function isJoined(text: string, end: number): boolean {
  let signs = 0;
  for (let at = end; signs <= LONGEST_JOINT; at = stepOver(text, at)) {
    const kind = classAt(text, at);
    if (kind === JOINER || kind === APOSTROPHE) signs++;
    else if (kind !== INVISIBLE) return kind === LETTER;
  }
  return false;
}

/** Where a name begins whose first word is at `start`. It takes in the signs of `--force`, `.net` and `*.pdf`. */
function startOfName(text: string, start: number): number {
  if (classAt(text, start - 1) === SPACE) return start;
  const isOption = text[start - 1] === '-' && text[start - 2] === '-';
  if (isOption && classAt(text, start - 3) <= SPACE) return start - 2;
  if (!LEADING_SIGNS.includes(text[start - 1]) || text[start - 2] === '.') return start;
  return classAt(text, start - 2) <= SPACE || text[start - 2] === '*' ? start - 1 : start;
}

/**
 * A quick test that a word is surely not camelCase: after its first letter it has only ASCII, and
 * no capital.
 */
function isOnePiece(text: string, start: number, end: number): boolean {
  for (let at = start + 1; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code > LAST_ASCII || (code >= CAPITAL_A && code <= CAPITAL_Z)) return false;
  }
  return true;
}

function tokenAt(
  word: Word,
  pos: number,
  end: number,
  position: number,
  whole: boolean,
): WordToken {
  return { token: word.token, pos, end, position, word, whole };
}

/**
 * Cuts a text into words, pieces and names. With `wanted`, which are ascending positions, the words
 * elsewhere are only counted, and it stops after the last wanted one.
 */
function split(text: string, language: Language, wanted?: number[], position = 0): Analysis {
  const tokens: WordToken[] = [];
  let length = 0;
  // Where the current run of sign-joined words began.
  let nameStart = NO_NAME;
  let namePosition = 0;
  let nameWanted = true;
  let nextWanted = 0;

  for (let pos = 0; pos < text.length;) {
    const kind = classAt(text, pos);
    if (kind !== LETTER && kind !== UNSPACED && kind !== EMOJI) {
      pos = stepOver(text, pos);
      continue;
    }
    while (wanted && nextWanted < wanted.length && wanted[nextWanted] < position) nextWanted++;
    if (nextWanted === wanted?.length && nameStart === NO_NAME) break;
    const isWanted = !wanted || (nextWanted < wanted.length && wanted[nextWanted] === position);
    const isGlyph = kind !== LETTER;
    const end = isGlyph ? endOfGlyph(text, pos) : endOfWord(text, pos);
    const dataEnd = endOfData(text, pos, end);
    if (dataEnd !== undefined) {
      const data = makeWord(text.slice(pos, dataEnd).replace(/\s/g, ''), language, GLYPH, 1);
      tokens.push(tokenAt(data, pos, dataEnd, position++, true));
      length++;
      nameStart = NO_NAME;
      pos = dataEnd;
      continue;
    }
    const maySignFollow = !isGlyph && classAt(text, end) !== SPACE;
    const signsEnd = maySignFollow ? endOfSigns(text, end) : end;
    const hasTrailingSigns = signsEnd > end;
    if (!isGlyph && nameStart === NO_NAME) {
      nameStart = startOfName(text, pos);
      namePosition = position;
      nameWanted = isWanted;
    }

    // A word that may be camelCase is read even if it is not wanted, to count its positions.
    if (isWanted || (!isGlyph && !isOnePiece(text, pos, end))) {
      let role = PLAIN;
      if (isGlyph) role = GLYPH;
      else if (hasTrailingSigns || isFraction(text, pos)) role = PIECE;
      const { word, pieces } = lookUpWritten(text, pos, end, language, role);
      tokens.push(tokenAt(word, pos, end, position, true));
      if (pieces) {
        for (const piece of pieces) {
          tokens.push(tokenAt(piece.word, pos + piece.start, pos + piece.end, position, false));
          position++;
        }
      } else {
        position++;
      }
    } else {
      position++;
    }
    length++;

    const endsRun = !isGlyph && (!maySignFollow || hasTrailingSigns || !isJoined(text, end));
    if (endsRun) {
      const span = position - namePosition;
      // One word without signs is no name.
      const isName = nameStart < pos || hasTrailingSigns;
      if (nameWanted && isName && span <= LONGEST_NAME) {
        const name = makeWord(text.slice(nameStart, signsEnd), language, NAME, span);
        tokens.push(tokenAt(name, nameStart, signsEnd, namePosition, false));
      }
      nameStart = NO_NAME;
    }
    pos = end;
  }
  return { tokens, length, positions: position };
}

/** The tokens at the ascending `positions`, and perhaps others. The text's first word has `firstPosition`. */
export function wordsAt(
  text: string,
  language: Language,
  positions: number[],
  firstPosition: number,
): Analysis {
  return split(text, language, positions, firstPosition);
}

let last: { text: string; language: Language; analysis: Analysis } | undefined;

/**
 * Cuts a text into words, the same way for texts and phrases and in every language.
 * The last result is kept, because several indexers ask for the same text in a row.
 */
export function analyse(text: string, language: Language): Analysis {
  if (last?.text === text && last.language === language) return last.analysis;
  const analysis = split(text, language);
  if (text.length <= 2 * CHUNK_LENGTH) last = { text, language, analysis };
  return analysis;
}
