import { stem as stemEnglish } from 'porter2';
import { newStemmer } from 'snowball-stemmers';
import type { Language } from '../../types/language';
import { withoutAccents } from '../letters/fold';

const LONGEST_STEMMED = 64;

type Stemmer = (word: string) => string;

// `porter2` is Snowball's English algorithm, and several times faster than the general library.
const stemmers = new Map<Language, Stemmer>([
  ['english', stemEnglish],
  ['none', (word) => word],
]);

function stemmerFor(language: Language): Stemmer {
  let stemmer = stemmers.get(language);
  if (!stemmer) {
    const snowball = newStemmer(language);
    stemmer = (word): string => snowball.stem(word);
    stemmers.set(language, stemmer);
  }
  return stemmer;
}

/** The stem of a spelling, without accents. Stemming comes first because the rules read the accents. */
export function stem(spelling: string, language: Language): string {
  if (spelling.length > LONGEST_STEMMED) return withoutAccents(spelling);
  const bare = spelling.endsWith("'s") ? spelling.slice(0, -2) : spelling;
  return withoutAccents(stemmerFor(language)(bare) || bare);
}
