import type { Language } from '../../types/language';
import { unify } from './unify';

const ASCII = /^[ -_a-~]*$/;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\u0640]/gu;
const APOSTROPHE = /[’‘ʼ`´′＇]/g;
const DASH = /[‐‑‒–−]/g;

/**
 * Marks are accents only on some scripts. In Japanese, Thai and Hindi they make other letters, and
 * in Cyrillic only stress marks and the dots of ё are optional (й is not и).
 */
const ACCENT = new RegExp(
  [
    /(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}\d])\p{M}+/u,
    /(?<=\p{sc=Cyrillic})[\u0300\u0301]/u,
    /(?<=е)\u0308/u,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'gu',
);

/** Letters that Unicode does not decompose. */
const PLAIN_LETTERS: Record<string, string> = {
  ı: 'i',
  ß: 'ss',
  ł: 'l',
  ø: 'o',
  œ: 'oe',
  æ: 'ae',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ŧ: 't',
  ς: 'σ',
};
const SPECIAL_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** The text as a dictionary would spell it: lower case, composed, plain signs, accents kept. */
export function spell(raw: string, language: Language): string {
  if (language !== 'turkish' && ASCII.test(raw)) return raw.toLowerCase();
  const clean = raw.replace(INVISIBLE, '').replace(APOSTROPHE, "'").normalize('NFKC');
  const lower = language === 'turkish' ? clean.toLocaleLowerCase('tr') : clean.toLowerCase();
  return lower.replace(/i\u0307/g, 'i').replace(DASH, '-');
}

export function withoutAccents(spelling: string): string {
  if (ASCII.test(spelling)) return spelling;
  return spelling
    .normalize('NFD')
    .replace(ACCENT, '')
    .replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter])
    .normalize('NFC');
}

/** The form in which words are compared: without accents, and with one form for each letter. */
export function fold(spelling: string): string {
  return ASCII.test(spelling) ? spelling : unify(withoutAccents(spelling));
}
