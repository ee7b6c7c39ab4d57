import type { WordToken } from './analyse';
import { codeOf } from './codes';
import { fold, spell } from './letters/fold';
import { isOrdinary, languageIn, makeWord, spanOf, VARIANT } from './word';

/** A comma or a full stop with a space after it ends a number. */
const BETWEEN_DIGITS = /^(?:[.,'’٬]|[ \u00a0\u202f\u2009()/\-‐‑‒–]{1,3})$/;
const BETWEEN_INITIALS = /^\.[ \u00a0]?$/;
/** Words that only these signs join are a name, and a name has its code as a variant already. */
const WITHIN_A_NAME = /^[\p{L}\p{N}./\-‐‑‒–]*$/u;

const DIGIT_NINE = 0x39;

function isNumber({ token }: WordToken): boolean {
  // The first test spares nearly every word the pattern.
  return token.charCodeAt(0) <= DIGIT_NINE && /^\d+$/.test(token);
}

function isInitial(word: WordToken): boolean {
  return word.token.length === 1 && isOrdinary(word.word.flags) && !isNumber(word);
}

/** Whether a word such as `XPS13` is the first group of a code that goes on with a number. */
function leadsCode(text: string, word: WordToken, next: WordToken): boolean {
  if (!isNumber(next) || !/^\p{L}.*\d$/u.test(word.token)) return false;
  return BETWEEN_DIGITS.test(text.slice(word.end, next.pos));
}

function continuesCode(text: string, previous: WordToken, next: WordToken): boolean {
  if (isInitial(previous))
    return isInitial(next) && BETWEEN_INITIALS.test(text.slice(previous.end, next.pos));
  if (!isNumber(previous) || !isNumber(next)) return false;
  return BETWEEN_DIGITS.test(text.slice(previous.end, next.pos));
}

function codeBetween(text: string, first: WordToken, last: WordToken): WordToken | undefined {
  const { pos, position } = first;
  const written = text.slice(pos, last.end);
  const code = WITHIN_A_NAME.test(written) ? undefined : codeOf(fold(spell(written, 'none')));
  if (!code) return undefined;
  const span = last.position + spanOf(last.word.flags) - position;
  const word = makeWord(code, languageIn(first.word.flags), VARIANT, span);
  return { token: word.token, pos, end: last.end, position, word, whole: false };
}

/** The numbers and acronyms of a text that are no names: `(202) 555 0147`, `25,000`, `J. R. R.` */
export function spacedCodesIn(text: string, tokens: WordToken[]): WordToken[] {
  const codes: WordToken[] = [];
  let lead: WordToken | undefined;
  let first: WordToken | undefined;
  let last: WordToken | undefined;
  const addCode = (from: WordToken): void => {
    const code = codeBetween(text, from, last!);
    if (code) codes.push(code);
  };
  const endRun = (): void => {
    // The numbers after a lead may be a code of their own, as in "Room B2 555 0147".
    if (lead) addCode(lead);
    if (first !== last) addCode(first!);
  };
  for (const token of tokens) {
    if (!token.whole) continue;
    if (!last || !continuesCode(text, last, token)) {
      endRun();
      lead = last && leadsCode(text, last, token) ? last : undefined;
      first = token;
    }
    last = token;
  }
  endRun();
  return codes;
}
