import type { WordToken } from '../analyse';
import { codeOf } from '../numbers';
import { fold, spell } from '../letters/fold';
import { isOrdinary } from '../word';
import { overlay } from './overlay';

/** A comma or a full stop with a space after it ends a number. */
const BETWEEN_DIGITS = /^(?:[.,'’٬]|[ \u00a0\u202f\u2009()/\-‐‑‒–]{1,3})$/;
/** The last thousand of a measure such as `20,000mAh`, with the sign before it. */
const THOUSAND_WITH_UNIT = /^[.,'’٬]\d{3}\p{L}+$/u;
const THOUSAND_DIGITS = 3;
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
  if (!isNumber(previous)) return false;
  if (!isNumber(next)) return THOUSAND_WITH_UNIT.test(text.slice(previous.end, next.end));
  return BETWEEN_DIGITS.test(text.slice(previous.end, next.pos));
}

/** The numbers and acronyms of a text that are no names: `(202) 555 0147`, `25,000`, `J. R. R.` */
export function spacedCodesIn(text: string, tokens: WordToken[]): WordToken[] {
  const codes: WordToken[] = [];
  let lead: WordToken | undefined;
  let first: WordToken | undefined;
  let last: WordToken | undefined;
  const addCode = (from: WordToken, end = last!.end): void => {
    const written = text.slice(from.pos, end);
    if (end === last!.end && WITHIN_A_NAME.test(written)) return;
    const code = codeOf(fold(spell(written, 'none')));
    if (code) codes.push(overlay(code, from, last!));
  };
  const endRun = (): void => {
    // The numbers after a lead may be a code of their own, as in "Room B2 555 0147".
    if (lead) addCode(lead);
    if (first === last) return;
    addCode(first!);
    // A measure is found by its number alone too.
    if (isNumber(first!) && !isNumber(last!)) addCode(first!, last!.pos + THOUSAND_DIGITS);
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
