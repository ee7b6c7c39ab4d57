import { stem } from '../../../analysis/languages/stem';
import { withoutAccents } from '../../../analysis/letters/fold';
import { withUmlauts } from '../../../analysis/letters/respell';
import type { Language } from '../../../types/language';

/** These languages write a compound as one word, whose last part says what it is. */
const COMPOUNDING: Language[] = ['danish', 'dutch', 'german', 'norwegian', 'swedish'];
const SHORTEST_FIRST_PART = 3;
/** Two letters are the end of many a stem by chance, so a shorter stem is not looked for. */
const SHORTEST_STEM = 3;

/** How to find the compounds of one language that end in a word of the phrase. */
export interface LastPart {
  language: Language;
  /** Each such word has these letters. A space stands for its end. */
  letters: string;
  accept: (word: string) => boolean;
}

function lastPartIn(token: string, language: Language): LastPart {
  const root = stem(token, language);
  const endsIn = (text: string, end: string): boolean =>
    text.length >= end.length + SHORTEST_FIRST_PART && text.endsWith(end);
  if (root.length < SHORTEST_STEM)
    return { language, letters: `${token} `, accept: (word) => endsIn(word, token) };
  const accept = (word: string): boolean =>
    endsIn(word, token) || endsIn(word, root) || endsIn(stem(word, language), root);
  return { language, letters: root, accept };
}

export const isCompounding = (language: Language): boolean => COMPOUNDING.includes(language);

/** "Jacken" is the last part of "Winterjacke". */
export function lastPartsOf(token: string, language: Language): LastPart[] {
  if (!/^\p{L}{2,}$/u.test(token)) return [];
  const spellings = new Set([token, language === 'german' ? withUmlauts(token) : token]);
  return Array.from(spellings, (spelling) => lastPartIn(withoutAccents(spelling), language));
}
