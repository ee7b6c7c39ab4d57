type Convert = (text: string) => string;

/** The part of `opencc-js` that is used. Its own types are for ES modules only. */
interface OpenCC {
  Converter(locales: { from: 'hk' | 'tw'; to: 'cn' }): Convert;
}

/** Letters that Arabic, Persian and Urdu keyboards, or careless spelling, put in each other's place. */
const ARABIC_LETTERS: Record<string, string> = {
  ٱ: 'ا',
  ک: 'ك',
  ی: 'ي',
  ى: 'ي',
  ة: 'ه',
  ە: 'ه',
  ہ: 'ه',
};

const ARABIC_LETTER = new RegExp(`[${Object.keys(ARABIC_LETTERS).join('')}]`, 'g');
const KATAKANA = /[\u30a1-\u30f6]/g;
const KATAKANA_TO_HIRAGANA = 0x60;
const HAN = /\p{sc=Han}/gu;
const OTHER_DIGIT = /(?![0-9])\p{Nd}/gu;

function hiraganaOf(katakana: string): string {
  return String.fromCharCode(katakana.charCodeAt(0) - KATAKANA_TO_HIRAGANA);
}

/**
 * Unicode keeps each script's ten digits together and in order. Some such runs follow each other
 * directly, so the distance from the first digit is taken modulo ten.
 */
function asciiDigitOf(digit: string): string {
  const code = digit.codePointAt(0)!;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

let converters: Convert[] | undefined;

/** One character at a time, so that a text and a phrase agree whatever stands around it. */
function simplifiedOf(character: string): string {
  if (!converters) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Most apps never need these large tables.
    const { Converter } = require('opencc-js') as OpenCC;
    converters = [Converter({ from: 'hk', to: 'cn' }), Converter({ from: 'tw', to: 'cn' })];
  }
  return converters.reduce((text, convert) => convert(text), character);
}

/**
 * Gives one form to characters that readers take for the same: Arabic and Persian letters, the
 * digits of all scripts, katakana and hiragana, and traditional and simplified Chinese.
 */
export function unify(text: string): string {
  return text
    .replace(ARABIC_LETTER, (letter) => ARABIC_LETTERS[letter])
    .replace(OTHER_DIGIT, asciiDigitOf)
    .replace(KATAKANA, hiraganaOf)
    .replace(HAN, simplifiedOf);
}
