import { formsOfPart, parsePhrase } from '../phrase/syntax';
import type { Request } from '../request/request';

/** In these scripts, one run of letters can be a whole sentence with numbers in it. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hang}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}]/u;
/** `QX-8`, `ada@example.org`, `user_id` and `getUserName` name one thing, and are like no other. */
const CODE = /\d|\p{L}[@_./:\\]+\p{L}|^\p{Ll}+\p{Lu}/u;
const THREE_LETTERS = /[\p{L}\p{M}]{3}/u;

const isWord = (piece: string): boolean =>
  UNSPACED.test(piece) || (/\p{L}/u.test(piece) && !CODE.test(piece));

/**
 * The text that stands for a phrase's meaning: all of it but its negations. A phrase of quotations and
 * codes asks for just those, and has none. Nor has a letter or two, unless the request asks for
 * meaning itself.
 */
export function meantText({
  phrase,
  exact,
  semantic,
  syntax,
}: Pick<Request, 'phrase' | 'exact' | 'semantic' | 'syntax'>): string | undefined {
  if (exact) return undefined;
  const parts = parsePhrase(phrase, false, syntax)
    .filter(({ negated }) => !negated)
    .flatMap(formsOfPart);
  const words = parts
    .flatMap(({ text, quoted }) => (quoted ? [] : text.split(/\s+/)))
    .filter(isWord);
  const text = parts.map((part) => part.text.trim()).join(' ');
  if (words.length === 0) return undefined;
  const isShort = !words.some((word) => UNSPACED.test(word) || THREE_LETTERS.test(word));
  return semantic || !isShort ? text : undefined;
}
