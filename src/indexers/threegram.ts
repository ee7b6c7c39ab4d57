import { stopWords } from '../analysis/languages/stop-words';
import { afterLeadingZeros, otherFormsOf } from '../analysis/phone-numbers';
import type { Expansion, Indexer, Probe, ProbeOf, QueryWord, Token } from '../types/indexer';
import type { Language } from '../types/language';
import { compoundingOf, lastPartsOf, mayBeginLastPart } from './compounds';
import { editDistance, editsFor, swapsIn, typoCost } from './edit-distance';
import { asTyped } from './typed-word';
import { unfinishedTypos } from './unfinished-typos';

const SHORTEST_PART = 4;
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';
/** Letters with digits say more than letters alone, as `xm4` does of "WH-1000XM4". */
const PART_OF_A_CODE = /^(?=.*\d)(?=.*\p{L}).{3}/u;
const MEASURE = /^\d+\p{L}+$/u;
/** As a share of the boost. */
export const TYPO_WEIGHT = 0.9;

/** A swap of two letters spoils four runs; any other edit spoils fewer. */
const RUNS_SPOILT_BY_AN_EDIT = 4;

function runsOfThree(text: string): string[] {
  const runs: string[] = [];
  for (let at = 0; at + 3 <= text.length; at++) runs.push(text.slice(at, at + 3));
  return runs;
}

/** Two spaces at each end leave even a short word a run in common with its misspelling. */
const PADDING = '  ';
const padded = (word: string): string => PADDING + word + PADDING;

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

/** `35mg` is no misspelling of "25mg". */
function isAnotherNumber(typed: string, word: string): boolean {
  const [own, other] = [typed, word].map((text) => text.replace(/\D/g, ''));
  return own !== '' && other !== '' && own !== other;
}

/** Finds the words that are exactly so many edits away. The shared runs narrow down the words to test. */
function typo(token: string, edits: number): Expansion {
  const tokens = [...new Set(runsOfThree(padded(token)))];
  const atLeast = Math.max(1, tokens.length - edits * RUNS_SPOILT_BY_AN_EDIT);
  const accept = (word: string): boolean =>
    editDistance(token, word, edits) === edits && !isAnotherNumber(token, word);
  const distance = (word: string): number => edits + typoCost(token, word);
  return { kind: 'typo', weight: TYPO_WEIGHT, probe: { tokens, atLeast, accept }, distance };
}

/** The near spellings of a whole word, the fewest edits first. */
export function typosOf(token: string): Expansion[] {
  if (!/\p{L}/u.test(token)) return [];
  return Array.from({ length: editsFor(token.length) }, (_, i) => typo(token, i + 1));
}

/** The words that a swap of two letters makes of one that is too short for an edit. */
export function swapsOf(token: string): ProbeOf<'word'>[] {
  if (editsFor(token.length) > 0 || !/^\p{L}{2,3}$/u.test(token)) return [];
  return swapsIn(token).map((word) => ({ word }));
}

/** Three letters may be a word of four that has lost one, as `jon` is of "John". */
function droppedLetterOf(token: string): Probe[] {
  if (editsFor(token.length) > 0 || editsFor(token.length + 1) === 0) return [];
  if (!/^\p{L}+$/u.test(token)) return [];
  const accept = (word: string): boolean => word.length > token.length && !word.startsWith(token);
  return [{ misspelt: token, edits: 1, kept: 1, accept }];
}

/** A word that is too short for an edit is forgiven a common slip, if other words speak for that. */
function* shortTypos({ token, language, among, before, after }: QueryWord): Iterable<Expansion> {
  if (among === 1 && !before && !after) return;
  // Beside nothing but stop words, it has no searched word to be apart from.
  const when = among > 1 ? 'apart' : 'unknown';
  // Nor do stop words alone make `uk` a slip of "Ku".
  const swaps = swapsOf(token).filter(
    ({ word }) => among > 1 || word.length > 2 || stopWords(language).has(word),
  );
  for (const probe of [...swaps, ...droppedLetterOf(token)])
    yield { kind: 'typo', when, weight: TYPO_WEIGHT, probe };
}

/** Runs of three letters, for typos and parts of words. */
export const threegram: Indexer = {
  name: 'threegram',
  boost: 0.15,
  reads: 'words',

  tokenize(word: string): Token[] {
    return runsOfThree(padded(word)).map((token, i) => ({
      token,
      pos: Math.max(0, i - PADDING.length),
    }));
  },

  *expand(word: QueryWord): Iterable<Expansion> {
    const { token, typed, unspaced, mayGoOn, among, withFullword } = word;
    if (!withFullword) yield asTyped(typed);
    if (unspaced) return;
    yield* wordsContaining(token);
    yield* phoneNumbers(word);
    for (const { letters, accept, language } of lastPartsOf(word))
      yield part(letters, accept, language);
    yield* typosOf(token);
    yield* shortTypos(word);
    if (mayGoOn) yield* [...unfinishedTypos(token, among === 1), ...unfinishedLastParts(word)];
  },
};
