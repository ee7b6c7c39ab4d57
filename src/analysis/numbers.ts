// The one grammar of numbers, codes and acronyms, for texts and phrases alike. Each is also indexed and
// searched without its signs and its leading zeros, so that all the ways to write it meet.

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

export const startsWithDigit = (token: string): boolean => isDigit(token.charCodeAt(0));

/** The second of just two groups of digits. More groups make a date, a version or an address, and a long one after a comma a list. */
const FRACTION = /(?<=(?<!\d[.,]?)\d{1,32}[.,])(?!(?<=,)\d{4})\d+(?![.,]?\d)/y;

/** Whether the word at an offset goes on with a number before it, as `5mg` does in "2.5mg". */
export function isFraction(text: string, pos: number): boolean {
  if (!isDigit(text.charCodeAt(pos)) || !isDigit(text.charCodeAt(pos - 2))) return false;
  FRACTION.lastIndex = pos;
  return FRACTION.test(text);
}

export function withoutLeadingZeros(token: string): string {
  return token.replace(/(?<!\d)0+(?=[1-9])/g, '');
}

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

const ROMAN_UNITS = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];
/** From 0 to 29. Higher ones are seldom numbers. */
const ROMAN = ['', 'x', 'xx'].flatMap((tens) => ROMAN_UNITS.map((units) => tens + units));

/** A number's Roman numeral, or the reverse. A single letter is seldom meant as a number. */
export function otherNumeralOf(token: string): string | undefined {
  if (/^\d+$/.test(token)) return ROMAN[Number(token)] || undefined;
  return token.length > 1 && ROMAN.includes(token) ? String(ROMAN.indexOf(token)) : undefined;
}

// A phone number is dialled with a leading zero at home, and with a plus or two zeros and a country code from abroad.

/** What follows the leading zeros of a phone number. Its form with a country code has these digits too. */
export function nationalDigitsOf(digits: string): string | undefined {
  return /^00?([1-9]\d{7,})$/.exec(digits)?.[1];
}

/** The other ways to write a number that is dialled from abroad: without its country code, or with a zero after it. */
export function homeFormsOf(dialled: string): string[] {
  // In North America, the country code is dialled at home too.
  if (/^1[2-9]\d\d[2-9]\d{6}$/.test(dialled)) return [dialled.slice(1)];
  const number = /^(?:\+|00)([1-9]\d{9,14})$/.exec(dialled)?.[1];
  if (!number) return [];
  return [1, 2, 3].flatMap((length) => {
    const [code, rest] = [number.slice(0, length), number.slice(length)];
    return [rest, `0${rest}`, `${code}0${rest}`];
  });
}
