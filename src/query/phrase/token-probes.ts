import { stem } from '../../analysis/languages/stem';
import {
  respellingsOf,
  withOtherArticle,
  withoutPrefixes,
  withUmlauts,
} from '../../analysis/letters/respell';
import { withoutLeadingZeros } from '../../analysis/numbers';
import { lettersOf, makeWord, VARIANT, type Word } from '../../analysis/word';
import type { Probe, ProbeOf } from '../../types/indexer';
import type { Language } from '../../types/language';
import type { ReadOptions, TypedToken } from './phrase';
import { isFraction, isNumberStart, isStop, isUnspaced, type QueryToken } from './tokens';

/** With `exact` it follows `$text`, which finds no stop word and keeps the forms of a letter apart. */
function wordProbe(word: Word, exact: boolean): ProbeOf<'word'> {
  if (!exact) return { word: word.token };
  return { word: word.token, stopWords: false, letters: lettersOf(word) };
}

export function languagesOf({ stemming }: ReadOptions): Language[] {
  return 'any' in stemming ? [stemming.any] : stemming;
}

/** Finds a token as it is typed. */
export function typedProbe(token: QueryToken, { exact }: ReadOptions): Probe {
  if (!isUnspaced(token)) return { ...wordProbe(token.words[0], exact), pieces: isFraction(token) };
  return { sequence: token.words.map((word) => [{ ...wordProbe(word, exact), variants: !exact }]) };
}

/** No form of a number is the end of a longer one. */
function wholeNumbers(token: QueryToken, probes: Probe[], { exact }: ReadOptions): Probe[] {
  if (exact || !isNumberStart(token)) return probes;
  return probes.map((probe) => ({ ...probe, pieces: false }));
}

/** Finds a token's other forms. A word that is no stop word never finds one. */
export function inflectionsOf(
  token: QueryToken & Partial<TypedToken>,
  options: ReadOptions,
): Probe[] {
  if (isUnspaced(token)) return [];
  const { exact, stemming } = options;
  const [word] = token.words;
  const stopWords = !exact && isStop(token);
  const spellings = [...new Set([word.spelling, lettersOf(word)])];
  const stems = languagesOf(options).flatMap((language) =>
    [...new Set(spellings.map((spelling) => stem(spelling, language)))].map((root) =>
      'any' in stemming ? { stem: root, stopWords } : { stem: root, language, stopWords },
    ),
  );
  const pieces = exact ? [] : token.pieces.map(({ token }) => [{ word: token, pieces: false }]);
  return [
    ...wholeNumbers(token, [wordProbe(word, exact), ...stems], options),
    ...(pieces.length > 0 ? [{ sequence: pieces }] : []),
    ...(token.accentedStems ?? []),
  ];
}

/** Finds a token among the texts' variants, and its own variants among their words. */
export function variantsOf(token: QueryToken, options: ReadOptions): Probe[] {
  if (isUnspaced(token) || options.exact) return [];
  const [{ spelling }] = token.words;
  const find = (text: string, variants: boolean): Probe[] => {
    const variant = makeWord(text, options.language, VARIANT, 1);
    return [
      { word: variant.token, variants },
      { stem: variant.stem, stopWords: false, variants },
    ];
  };
  const others = [spelling, ...withoutPrefixes(token.token), ...withOtherArticle(token.token)];
  const bare = withoutLeadingZeros(token.token);
  if (bare !== token.token && !isFraction(token)) others.push(bare);
  // The German stemmer knows only umlauts, and not the two letters that are typed for them.
  const german = languagesOf(options).includes('german') ? withUmlauts(spelling) : spelling;
  const umlautStems: Probe[] =
    german === spelling
      ? []
      : [{ stem: stem(german, 'german'), language: 'german', stopWords: false }];
  return [
    ...others.flatMap((text) => wholeNumbers(token, find(text, true), options)),
    // Among variants, a respelling would find the word itself for a second time.
    ...respellingsOf(spelling).flatMap((text) => find(text, false)),
    ...umlautStems,
  ];
}

/** Finds a token in any inflection and spelling. */
export function formsOf(token: QueryToken, options: ReadOptions): Probe[] {
  if (isUnspaced(token)) return [typedProbe(token, options)];
  return [...inflectionsOf(token, options), ...variantsOf(token, options)];
}

/** Finds the tokens side by side: as they are typed or, with `options`, in any form. */
export function sequenceProbe(tokens: QueryToken[], options?: ReadOptions): ProbeOf<'sequence'> {
  const sequence = tokens.flatMap((token): Probe[][] => {
    if (token.signed) return [[{ word: token.signed }]];
    if (options && !isUnspaced(token)) return [[{ word: token.token }, ...formsOf(token, options)]];
    return token.words.map((word) => [{ word: word.token }]);
  });
  return { sequence };
}
