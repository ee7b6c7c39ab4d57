import { analyse, type WordToken } from '../../analysis/analyse';
import { areNumbersMeeting, startsWithDigit } from '../../analysis/numbers';
import { classAt, UNSPACED } from '../../analysis/letters/characters';
import { GLYPH, NAME, PIECE, STOP, type Word } from '../../analysis/word';
import type { Language } from '../../types/language';

/** What a phrase treats as one word: a word of the analyser, or a run of unspaced letters. */
export interface QueryToken {
  /** As typed. */
  text: string;
  /** `[pos, end)` in its part of the phrase. */
  pos: number;
  end: number;
  token: string;
  /** One word, or the letters of the run. */
  words: Word[];
  /** The pieces of its camelCase. */
  pieces: QueryToken[];
  /** The word with its signs, if the bare word is only a piece of that, as `c` is of `c++`. */
  signed?: string;
  /** The words with their signs that end with this one, such as `qx-8` or `.net`, and how many tokens they are. */
  name?: { token: string; width: number };
}

/** Whether the text is empty, or has only characters that are not shown, such as a soft hyphen. */
export function isInvisible(text: string): boolean {
  return /^\p{Default_Ignorable_Code_Point}*$/u.test(text);
}

function queryTokenOf(source: string, { pos, end, token, word }: WordToken): QueryToken {
  return { text: source.slice(pos, end), pos, end, token, words: [word], pieces: [] };
}

/**
 * Analyses one part of a phrase as a text is analysed, and joins adjacent unspaced letters into
 * runs.
 */
export function readTokens(text: string, language: Language): QueryToken[] {
  const tokens: QueryToken[] = [];
  // Where the previous token ended, if it was an unspaced letter that the next one may join.
  let runEnd = -1;
  for (const token of analyse(text, language).tokens) {
    const { flags } = token.word;
    // The analyser gives a name or a piece after the word that it belongs to.
    const last = tokens.at(-1)!;
    const unspaced = classAt(text, token.pos) === UNSPACED;
    if (flags & NAME) {
      const width = tokens.length - 1 - tokens.findLastIndex(({ pos }) => pos < token.pos);
      last.name = { token: token.token, width };
      if (width === 1 && last.words[0].flags & PIECE) last.signed = token.token;
    } else if (!token.whole) {
      last.pieces.push(queryTokenOf(text, token));
    } else if (unspaced && runEnd >= 0 && isInvisible(text.slice(runEnd, token.pos))) {
      last.text += text.slice(token.pos, token.end);
      last.end = token.end;
      last.token += token.token;
      last.words.push(token.word);
    } else {
      tokens.push(queryTokenOf(text, token));
    }
    runEnd = unspaced ? token.end : -1;
  }
  return tokens;
}

export const isStop = (queryToken: QueryToken): boolean =>
  (queryToken.words[0].flags & STOP) !== 0 && !queryToken.signed;
export const isUnspaced = (queryToken: QueryToken): boolean =>
  (queryToken.words[0].flags & GLYPH) !== 0;

/** Whether it goes on with the number before it. */
export const isFraction = ({ token, words }: QueryToken): boolean =>
  startsWithDigit(token) && (words[0].flags & PIECE) !== 0;
/** Whether it begins a number, and so is not the same as the end of one. */
export const isNumberStart = (queryToken: QueryToken): boolean =>
  startsWithDigit(queryToken.token) && !isFraction(queryToken);

/** The tokens as one, unless that would make one number of two. */
export function joined(tokens: QueryToken[] | undefined): string | undefined {
  const isJoint = (token: QueryToken, i: number): boolean =>
    !isUnspaced(token) && (i === 0 || !areNumbersMeeting(tokens![i - 1].token, token.token));
  return tokens?.every(isJoint) ? tokens.map(({ token }) => token).join('') : undefined;
}

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });

/**
 * The smaller words in a token, to search when the index lacks the whole. A dictionary cuts unspaced
 * runs here and never in texts, where another context could make it cut differently.
 */
export function partsOf(queryToken: QueryToken, language: Language): QueryToken[] {
  if (queryToken.words.length === 1) return queryToken.pieces;
  let texts = Array.from(
    segmenter.segment(queryToken.text.normalize('NFKC')),
    ({ segment }) => segment,
  );
  // Korean joins its particles to the word, and the dictionary does not cut them off.
  if (texts.length === 1 && /^\p{sc=Hang}{3,}$/u.test(texts[0])) {
    texts = Array.from(texts[0].slice(1), (letter, i) => texts[0][i] + letter);
  }
  const parts = texts.flatMap((text) => readTokens(text, language));
  // A lone letter beside longer words is mostly a particle, and is in nearly every text.
  const longer = parts.filter(({ words }) => words.length > 1);
  return longer.length > 0 ? longer : parts.filter(({ token }) => /\p{sc=Han}/u.test(token));
}
