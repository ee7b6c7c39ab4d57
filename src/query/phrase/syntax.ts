import { classAt, INVISIBLE, LETTER, SPACE } from '../../analysis/letters/characters';

/** A part of the phrase. Plain words that follow each other share one. */
export interface QueryPart {
  text: string;
  /** Its offset in the phrase. */
  start: number;
  quoted: boolean;
  negated: boolean;
}

const QUOTES = '"“”„‟«»＂「」『』';
const MINUSES = '-‐‑–−－';

function nextQuote(phrase: string, from: number): number {
  for (let at = from; at < phrase.length; at++) if (QUOTES.includes(phrase[at])) return at;
  return -1;
}

/**
 * Cuts a phrase into plain, quoted and negated parts. Every string is valid. A minus negates from
 * after white space up to the next; inside a word it is a hyphen.
 *
 * With `exact`, quotes are read as `$text` reads them: any quote opens, and nothing after an unclosed
 * one is a negation. Otherwise `5" nail` has inches, an unclosed quote is ignored, and `--force` is
 * an option's name.
 */
export function parsePhrase(phrase: string, exact: boolean): QueryPart[] {
  const parts: QueryPart[] = [];
  let negated = false;
  let afterSpace = true;
  const opensQuote = (at: number): boolean =>
    QUOTES.includes(phrase[at]) &&
    (exact || (classAt(phrase, at - 1) !== LETTER && nextQuote(phrase, at + 1) >= 0));
  const negates = (at: number): boolean =>
    MINUSES.includes(phrase[at]) && (exact || !MINUSES.includes(phrase[at + 1]));
  const addWords = (start: number, end: number): void => {
    const last = parts.at(-1);
    if (last && !last.quoted && !last.negated && !negated)
      last.text = phrase.slice(last.start, end);
    else parts.push({ text: phrase.slice(start, end), start, quoted: false, negated });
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
