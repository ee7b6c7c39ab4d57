import { classAt, INVISIBLE, LETTER, SPACE } from '../../analysis/letters/characters';
import type { Syntax } from '../../types';
import { withBooleans } from './boolean';

/** A part of the phrase. Plain words that follow each other share one. */
export interface QueryPart {
  text: string;
  /** Its offset in the phrase. */
  start: number;
  quoted: boolean;
  negated: boolean;
  /** Set if every result must have its words. */
  required?: boolean;
  /** For a word or a quotation with several forms: all of them. It is `quoted` if each of them is. */
  forms?: QueryPart[];
}

export const formsOfPart = (part: QueryPart): QueryPart[] => part.forms ?? [part];

export const QUOTES = '"“”„‟«»＂「」『』';
const MINUSES = '-‐‑–−－';

function nextQuote(phrase: string, from: number): number {
  for (let at = from; at < phrase.length; at++) if (QUOTES.includes(phrase[at])) return at;
  return -1;
}

/**
 * Cuts a phrase at its white space and its quotes. A minus negates from
 * after white space up to the next; inside a word it is a hyphen.
 *
 * With `exact`, quotes are read as `$text` reads them: any quote opens, and nothing after an unclosed
 * one is a negation. Otherwise `5" nail` has inches, an unclosed quote is ignored, and `--force` is
 * an option's name.
 */
export function piecesOf(phrase: string, exact: boolean, negation: boolean): QueryPart[] {
  const parts: QueryPart[] = [];
  let negated = false;
  let afterSpace = true;
  const opensQuote = (at: number): boolean =>
    QUOTES.includes(phrase[at]) &&
    (exact || (classAt(phrase, at - 1) !== LETTER && nextQuote(phrase, at + 1) >= 0));
  const negates = (at: number): boolean =>
    negation && MINUSES.includes(phrase[at]) && (exact || !MINUSES.includes(phrase[at + 1]));
  const addWords = (start: number, end: number): void => {
    parts.push({ text: phrase.slice(start, end), start, quoted: false, negated });
  };

  for (let at = 0; at < phrase.length;) {
    const start = at;
    at++;
    const kind = classAt(phrase, start);
    if (kind === INVISIBLE) continue;
    if (kind === SPACE) {
      negated = false;
    } else if (afterSpace && negates(start)) {
      negated = true;
    } else if (opensQuote(start)) {
      const end = nextQuote(phrase, at);
      if (end < 0) {
        if (!negated) addWords(at, phrase.length);
        break;
      }
      parts.push({ text: phrase.slice(at, end), start: at, quoted: true, negated });
      at = end + 1;
    } else {
      while (at < phrase.length && classAt(phrase, at) !== SPACE && !opensQuote(at)) at++;
      addWords(start, at);
    }
    afterSpace = kind === SPACE;
  }
  return parts;
}

const isPlain = ({ quoted, negated, required, forms }: QueryPart): boolean =>
  !quoted && !negated && !required && !forms;

/** Cuts a phrase into plain, quoted and negated parts. Every string is valid. */
export function parsePhrase(
  phrase: string,
  exact: boolean,
  { negation = true, boolean = false }: Syntax = {},
): QueryPart[] {
  const pieces = piecesOf(phrase, exact, negation);
  const parts: QueryPart[] = [];
  for (const piece of boolean ? withBooleans(pieces) : pieces) {
    const last = parts.at(-1);
    if (last && isPlain(last) && isPlain(piece))
      last.text = phrase.slice(last.start, piece.start + piece.text.length);
    else parts.push(piece);
  }
  return parts;
}
