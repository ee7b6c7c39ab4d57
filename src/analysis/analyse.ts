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
} from './characters';
import { CHUNK_LENGTH } from './chunks';
import { GLYPH, makeWord, NAME, PIECE, type Word } from './word';
import { lookUpWritten } from './word-cache';

/** A word at its place in a text. */
export interface WordToken {
  token: string;
  /** `[pos, end)` in the original text. */
  pos: number;
  end: number;
  /** Its position in words. Adjacent words have `position + span` and `position` alike. */
  position: number;
  word: Word;
  /** False for what repeats other tokens: a piece of camelCase, or a name. */
  whole: boolean;
}

export interface Analysis {
  tokens: WordToken[];
  /** The number of whole words. */
  length: number;
  positions: number;
}

const ENGLISH_ENDING = /(?:[stdm]|re|ve|ll)(?![\p{L}\p{N}\p{M}])/iuy;
const LEADING_SIGNS = '.#@$．＃＠＄';
const TRAILING_SIGNS = '+#＋＃';
const LONGEST_JOINT = 3;
const LONGEST_NAME = 64;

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

function startOfName(text: string, start: number): number {
  const isOption = text[start - 1] === '-' && text[start - 2] === '-';
  if (isOption && classAt(text, start - 3) <= SPACE) return start - 2;
  const signed = classAt(text, start - 1) !== SPACE && LEADING_SIGNS.includes(text[start - 1]);
  const before = signed ? classAt(text, start - 2) : LETTER;
  return before <= SPACE && text[start - 2] !== '.' ? start - 1 : start;
}

/** Only a capital or an invisible character after its first letter can cut a word into pieces. */
function isOnePiece(text: string, start: number, end: number): boolean {
  for (let at = start + 1; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f || (code >= 0x41 && code <= 0x5a)) return false;
  }
  return true;
}

function place(word: Word, pos: number, end: number, position: number, whole: boolean): WordToken {
  return { token: word.token, pos, end, position, word, whole };
}

/** With `wanted`, words at other positions are only counted, and it stops after the last one. */
function split(text: string, language: Language, wanted?: number[], position = 0): Analysis {
  const tokens: WordToken[] = [];
  let length = 0;
  // Where the current run of sign-joined words began, or -1.
  let nameStart = -1;
  let namePosition = 0;
  let nameWanted = true;
  let next = 0;

  for (let pos = 0; pos < text.length;) {
    const kind = classAt(text, pos);
    if (kind !== LETTER && kind !== UNSPACED && kind !== EMOJI) {
      pos = stepOver(text, pos);
      continue;
    }
    while (wanted && next < wanted.length && wanted[next] < position) next++;
    if (next === wanted?.length && nameStart < 0) break;
    const isWanted = !wanted || (next < wanted.length && wanted[next] === position);
    const glyph = kind !== LETTER;
    const end = glyph ? endOfGlyph(text, pos) : endOfWord(text, pos);
    const signed = !glyph && classAt(text, end) !== SPACE;
    const signsEnd = signed ? endOfSigns(text, end) : end;
    if (!glyph && nameStart < 0) {
      nameStart = startOfName(text, pos);
      namePosition = position;
      nameWanted = isWanted;
    }

    if (isWanted || !(glyph || isOnePiece(text, pos, end))) {
      const role = glyph ? GLYPH : signsEnd > end ? PIECE : 0;
      const { word, pieces } = lookUpWritten(text, pos, end, language, role);
      tokens.push(place(word, pos, end, position, true));
      if (!pieces) position++;
      else
        for (const piece of pieces)
          tokens.push(place(piece.word, pos + piece.start, pos + piece.end, position++, false));
    } else {
      position++;
    }
    length++;

    if (!glyph && (!signed || signsEnd > end || !isJoined(text, end))) {
      if (
        nameWanted &&
        (nameStart < pos || signsEnd > end) &&
        position - namePosition <= LONGEST_NAME
      ) {
        const name = makeWord(
          text.slice(nameStart, signsEnd),
          language,
          NAME,
          position - namePosition,
        );
        tokens.push(place(name, nameStart, signsEnd, namePosition, false));
      }
      nameStart = -1;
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
