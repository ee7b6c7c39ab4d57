import { afterLeadingZeros, otherFormsOf } from '../../analysis/phone-numbers';
import type { Expansion, QueryWord } from '../../types/indexer';
import type { Language } from '../../types/language';
import { compoundingOf, lastPartsOf, mayBeginLastPart } from './compounds';
import { runsOfThree } from './runs';

const SHORTEST_PART = 4;
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';
/** Letters with digits say more than letters alone, as `xm4` does of "WH-1000XM4". */
const PART_OF_A_CODE = /^(?=.*\d)(?=.*\p{L}).{3}/u;
const MEASURE = /^\d+\p{L}+$/u;

/** Finds the words that have every run of `letters`, and pass `accept`. */
function part(letters: string, accept: (word: string) => boolean, language?: Language): Expansion {
  const tokens = [...new Set(runsOfThree(letters))];
  return { kind: 'part', probe: { tokens, atLeast: tokens.length, accept, language } };
}

/** Finds the words that contain the token. The measure `50ml` is not in "250ml". */
function* wordsContaining(token: string): Iterable<Expansion> {
  if (token.length < SHORTEST_PART && !PART_OF_A_CODE.test(token)) return;
  const letters = afterLeadingZeros(token) ?? token;
  const isLargerMeasure = (word: string): boolean =>
    MEASURE.test(word) && MEASURE.test(letters) && !word.startsWith(letters);
  yield part(letters, (word) => word.includes(letters) && !isLargerMeasure(word));
}

/** A text may have a phone number in another form, whether that is typed as one word or in groups. */
function* phoneNumbers({ token, codes }: QueryWord): Iterable<Expansion> {
  const finding = (word: string): Expansion => ({ kind: 'part', probe: { word, variants: true } });
  for (const form of otherFormsOf(token)) yield { ...finding(form), when: 'unfound' };
  for (const { token: code } of codes) {
    yield* otherFormsOf(code).map(finding);
    if (afterLeadingZeros(code)) yield* wordsContaining(code);
  }
}

/** Letters that are too few for {@link wordsContaining} may be on their way to a compound's last part. */
function* unfinishedLastParts(word: QueryWord): Iterable<Expansion> {
  const { token } = word;
  if (!/^[a-z]{2,3}$/.test(token)) return;
  const accept = (found: string): boolean => mayBeginLastPart(found, token);
  for (const language of compoundingOf(word)) {
    const tokens = token.length === 3 ? [token] : Array.from(ALPHABET, (next) => token + next);
    yield { kind: 'part', when: 'unfound', probe: { tokens, atLeast: 1, accept, language } };
  }
}

/** The ways in which a word of the phrase may be a part of a text's word. */
export function* partsFor(word: QueryWord): Iterable<Expansion> {
  yield* wordsContaining(word.token);
  yield* phoneNumbers(word);
  for (const { letters, accept, language } of lastPartsOf(word))
    yield part(letters, accept, language);
  if (word.mayGoOn) yield* unfinishedLastParts(word);
}
