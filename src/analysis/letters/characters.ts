// A character's class says what it does to the splitting of text. The order of the numbers matters:
// the classes up to `SPACE` are no part of any word or name, and those from `INVISIBLE` continue a word.

export const OTHER = 1;
export const SPACE = 2;
/** A sign that can join two words into a name: `QX-8`, `a@b.org`. */
export const JOINER = 3;
export const APOSTROPHE = 4;
/** A letter of a script that is written without spaces. Each is a word of its own. */
export const UNSPACED = 5;
export const EMOJI = 6;
export const INVISIBLE = 7;
export const MARK = 8;
/** A letter or digit. */
export const LETTER = 9;

const CODE_POINTS = 0x110000;
const FIRST_HIGH_SURROGATE = 0xd800;
const FIRST_LOW_SURROGATE = 0xdc00;

const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ーｰ〆]/u;

function classify(code: number): number {
  const character = String.fromCodePoint(code);
  if (/[\p{Default_Ignorable_Code_Point}\p{Emoji_Modifier}]/u.test(character)) return INVISIBLE;
  if (/[\s\x85]/.test(character)) return SPACE;
  if (/['’‘ʼ`´′＇]/.test(character)) return APOSTROPHE;
  if (/^[-_.@/:+&#=~*‐‒–−]$/.test(character.normalize('NFKC'))) return JOINER;
  // Korean vowel and final jamo, and half-width voicing signs, complete the letter before them.
  if (/[\u1160-\u11ff\uff9e\uff9f]/.test(character)) return MARK;
  if (UNSPACED_SCRIPT.test(character) && /[\p{L}\p{M}\p{Nl}]/u.test(character)) return UNSPACED;
  if (/\p{M}/u.test(character)) return MARK;
  if (/[\p{L}\p{N}]/u.test(character)) return LETTER;
  return /(?![©®™‼⁉])\p{Extended_Pictographic}/u.test(character) ? EMOJI : OTHER;
}

/** The class of each code point, or 0 until it is first met. */
const classes = new Uint8Array(CODE_POINTS);

/** The class of the character at `at`; the edges of the text count as space. */
export function classAt(text: string, at: number): number {
  if (at < 0 || at >= text.length) return SPACE;
  let code = text.charCodeAt(at);
  if (code >= FIRST_HIGH_SURROGATE && code < FIRST_LOW_SURROGATE) code = text.codePointAt(at)!;
  const known = classes[code];
  if (known !== 0) return known;
  classes[code] = classify(code);
  return classes[code];
}

/** Whether `at` is at the second half of a surrogate pair. */
export function isLowSurrogate(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xfc00) === FIRST_LOW_SURROGATE;
}

/** The offset after the character at `at`. */
export function stepOver(text: string, at: number): number {
  const isPair = text.charCodeAt(at) >= FIRST_HIGH_SURROGATE && text.codePointAt(at)! > 0xffff;
  return isPair ? at + 2 : at + 1;
}
