import { parsePhrase } from '../parse/query-parts';
import type { Request } from '../parse/request';

/** Three letters, or one of a script in which a letter can be a word. */
const WORD = /[\p{L}\p{M}]{3}|[\p{sc=Han}\p{sc=Hang}]/u;
/** `QX-8`, `ada@example.org`, `user_id` and `getUserName` name one thing, and are like no other. */
const CODE = /\d|\p{L}[@_./:\\]+\p{L}|^\p{Ll}+\p{Lu}/u;

/**
 * The text that stands for a phrase's meaning: all of it but its negations. A phrase that has only
 * quotations, codes and a letter or two asks for just those, and has none.
 */
export function meantText({
  phrase,
  exact,
}: Pick<Request, 'phrase' | 'exact'>): string | undefined {
  if (exact) return undefined;
  const parts = parsePhrase(phrase, false).filter(({ negated }) => !negated);
  const plain = parts.flatMap(({ text, quoted }) => (quoted ? [] : text.split(/\s+/)));
  const isWord = (piece: string): boolean =>
    /\p{sc=Han}|\p{sc=Hang}|\p{sc=Hira}|\p{sc=Kana}|\p{sc=Thai}/u.test(piece) ||
    (WORD.test(piece) && !CODE.test(piece));
  if (!plain.some(isWord)) return undefined;
  return parts.map(({ text }) => text.trim()).join(' ');
}
