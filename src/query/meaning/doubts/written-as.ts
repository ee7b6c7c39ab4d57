import type { StoredDocument } from '../../../model/record';

/**
 * How a text writes a word. In running text a capital shows a `name`. A `title` has capitals anyway,
 * so "Wool Scarf" looks no different from "Ada King".
 */
export type Writing = 'word' | 'title' | 'name';

/** The characters on each side of a word that are looked at. */
const SURROUNDINGS = 40;

const STARTS_A_SENTENCE = /(?:^|[.!?:\n])[^\p{L}\p{N}]*$/u;
/** The particles of "Jose de la Cruz" do not count. */
const GOES_ON_IN_LOWER_CASE = /^\S*\P{L}+(?!(?:\p{Ll}{1,3} ){1,2}\p{Lu})\p{Ll}/u;
/** A title leaves only short words in lower case. */
const RUNNING_TEXT = /\s\p{Ll}{5}/u;
const BESIDE_A_NAME = { before: /[\p{L},] \p{Lu}\p{Ll}+ $/u, after: /^ \p{Lu}/u };
/** A login, a link or an address has any name in lower case. */
const IN_AN_ADDRESS = { before: /[@#_./-]$/, after: /^\d*[@_./-]\p{L}/u };

/** Two to four capitalised words or initials. */
const FULL_NAME = /^(?:\p{Lu}(?:\p{Ll}\S*|\.|['’]\S+),?(?:\s+|$)){2,4}$/u;

/** German gives every noun a capital. */
export const capitalsShowNames = (language: string): boolean => language !== 'german';

export const isTypedAsFullName = (phrase: string, language: string): boolean =>
  capitalsShowNames(language) && FULL_NAME.test(phrase);

/** How the word `[pos, end)` is written, if that says anything. */
export function writtenAs(
  { text, language }: StoredDocument,
  pos: number,
  end: number,
): Writing | undefined {
  const word = text.slice(pos, end);
  const before = text.slice(Math.max(0, pos - SURROUNDINGS), pos);
  const after = text.slice(end, end + SURROUNDINGS);
  if (/^\p{Ll}/u.test(word)) {
    const isInAddress = IN_AN_ADDRESS.before.test(before) || IN_AN_ADDRESS.after.test(after);
    return isInAddress || word === text ? undefined : 'word';
  }
  if (!/^\p{Lu}/u.test(word)) return undefined;
  if (!/\p{Ll}/u.test(word)) return 'title';
  if (STARTS_A_SENTENCE.test(before) && GOES_ON_IN_LOWER_CASE.test(after)) return undefined;
  const isBesideName = BESIDE_A_NAME.before.test(before) || BESIDE_A_NAME.after.test(after);
  if (!capitalsShowNames(language) && !isBesideName) return undefined;
  return RUNNING_TEXT.test(before) || RUNNING_TEXT.test(after) ? 'name' : 'title';
}
