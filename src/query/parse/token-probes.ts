import { stem } from '../../analysis/languages/stem';
import { lettersOf, type Word } from '../../analysis/word';
import type { Probe, ProbeOf } from '../../types/indexer';
import type { Language } from '../../types/language';
import type { QueryToken } from '../phrase/tokens';

/**
 * Finds a word. With `exact` it follows `$text`, which finds no stop word and keeps the forms of a
 * letter apart.
 */
export function wordProbe(word: Word, exact: boolean): ProbeOf<'word'> {
  if (!exact) return { word: word.token };
  return { word: word.token, stopWords: false, letters: lettersOf(word) };
}

/** Finds a run of unspaced letters. */
export function runOf({ words }: QueryToken, exact: boolean): Probe {
  return { sequence: words.map((word) => [wordProbe(word, exact)]) };
}

/** Probes for a token's stem in each of the languages, or for its stem in one among texts of `any`. */
export function stemsOf(
  queryToken: QueryToken,
  languages: Language[] | { any: Language },
  stopWords: boolean,
): Probe[] {
  const { spelling } = queryToken.words[0];
  const letters = lettersOf(queryToken.words[0]);
  const stemsIn = (language: Language): string[] =>
    spelling === letters
      ? [stem(letters, language)]
      : [...new Set([stem(spelling, language), stem(letters, language)])];
  return Array.isArray(languages)
    ? languages.flatMap((language) =>
        stemsIn(language).map((root) => ({ stem: root, language, stopWords })),
      )
    : stemsIn(languages.any).map((root) => ({ stem: root, stopWords }));
}

/** Finds the tokens side by side, each as typed or else by the probes that `forms` gives. */
export function sequenceProbe(
  tokens: QueryToken[],
  forms: (queryToken: QueryToken) => Probe[] = () => [],
): Probe {
  const sequence = tokens.flatMap((queryToken): Probe[][] => {
    if (queryToken.signed) return [[{ word: queryToken.signed }]];
    return queryToken.words.map((word) => [{ word: word.token }, ...forms(queryToken)]);
  });
  return { sequence };
}
