/** What a character does to the splitting of text. */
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
/** A letter or digit. It and the two classes before it continue a word. */
export const LETTER = 9;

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

const classes = new Uint8Array(0x110000);

/** The class of the character at `at`; the edges of the text count as space. */
export function classAt(text: string, at: number): number {
  if (at < 0 || at >= text.length) return SPACE;
  let code = text.charCodeAt(at);
  if (code >= 0xd800 && code < 0xdc00) code = text.codePointAt(at)!;
  return classes[code] || (classes[code] = classify(code));
}

/** The offset after the character at `at`. */
export function stepOver(text: string, at: number): number {
  return text.charCodeAt(at) >= 0xd800 && text.codePointAt(at)! > 0xffff ? at + 2 : at + 1;
}
