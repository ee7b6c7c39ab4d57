// Numbers, codes and acronyms are punctuated in many ways. Each is also indexed and searched with
// its signs left out, so that all those ways meet.

/** Anything longer is an address or data, which nobody types. */
const LONGEST_CODE = 32;
const MOST_NUMBERS_IN_A_WORD = 3;
const FEWEST_DIGITS_IN_TWO_GROUPS = 5;
const FEWEST_DIGITS_IN_MORE_GROUPS = 4;

const SIGNS = /[^\p{L}\p{N}\p{M}]+/gu;
const SIGNS_BETWEEN_DIGITS = /(?<=\d)[^\p{L}\p{N}\p{M}]+(?=\d)/gu;
const INITIALS = /^\p{L}(?:[^\p{L}\p{N}\p{M}]+\p{L})+$/u;
const DECIMAL_POINT = /^[.,٫]$/;
const THOUSANDS = /(?<!\d)\d{1,3}[,.'٬ ]\d{3}(?!\d)/;

/**
 * Whether a number means the same without its signs. `2.5` is not 25, nor `1-2` 12; a code has more
 * groups or more digits than a fraction or a range.
 */
function keepsItsMeaning(written: string): boolean {
  const joints = written.match(SIGNS_BETWEEN_DIGITS) ?? [];
  const digits = written.replace(/\D/g, '').length;
  if (joints.length === 0) return true;
  if (joints.length > 1) return digits >= FEWEST_DIGITS_IN_MORE_GROUPS;
  if (THOUSANDS.test(written)) return true;
  return !DECIMAL_POINT.test(joints[0]!) && digits >= FEWEST_DIGITS_IN_TWO_GROUPS;
}

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** Whether joining two words would make one number of two. */
export function areNumbersMeeting(left: string, right: string): boolean {
  return isDigit(right.charCodeAt(0)) && isDigit(left.charCodeAt(left.length - 1));
}

export function withoutSigns(written: string): string {
  return written.replace(SIGNS, '');
}

/** Several folded words as one, if they make a number, a code or an acronym: `wx1000m4` for `wx-1000-m4`. */
export function codeOf(written: string): string | undefined {
  if (written.length > 2 * LONGEST_CODE) return undefined;
  const isCode = /\d/.test(written) ? keepsItsMeaning(written) : INITIALS.test(written);
  if (!isCode) return undefined;
  const words = written.split(SIGNS).filter((word) => word !== '');
  const code = words.join('');
  return words.length > 1 && code.length <= LONGEST_CODE ? code : undefined;
}

/** The numbers that stand beside letters in a word: `500` in `500ml`. */
export function numbersIn(token: string): string[] {
  const numbers = token.length <= LONGEST_CODE ? (token.match(/\d+/g) ?? []) : [];
  if (numbers.length > MOST_NUMBERS_IN_A_WORD || numbers[0] === token) return [];
  return [...new Set(numbers)];
}
