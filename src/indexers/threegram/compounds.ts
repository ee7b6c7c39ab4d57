import { stem } from '../../analysis/languages/stem';
import { withoutAccents } from '../../analysis/letters/fold';
import { withUmlauts } from '../../analysis/letters/respell';
import type { QueryWord } from '../../types/indexer';
import type { Language } from '../../types/language';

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

/** The compounding languages that the word is searched in. */
export function compoundingOf({ inflections, language }: QueryWord): Language[] {
  const searched = inflections.flatMap((probe) =>
    'stem' in probe ? (probe.language ?? language) : [],
  );
  return COMPOUNDING.filter((each) => searched.includes(each));
}

/** Whether a last part of the word may begin with the letters. */
export function mayBeginLastPart(word: string, letters: string): boolean {
  return word.includes(letters, SHORTEST_FIRST_PART);
}

/**
 * One for each compounding language that the word is searched in. "Jacken" is the last part of
 * "Winterjacke".
 */
export function lastPartsOf(word: QueryWord): LastPart[] {
  const { token } = word;
  if (!/^\p{L}{2,}$/u.test(token)) return [];
  return compoundingOf(word).flatMap((each) => {
    const spellings = new Set([token, each === 'german' ? withUmlauts(token) : token]);
    return Array.from(spellings, (spelling) => lastPartIn(withoutAccents(spelling), each));
  });
}
