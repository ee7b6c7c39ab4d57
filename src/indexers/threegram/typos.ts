import { stopWords } from '../../analysis/languages/stop-words';
import type { Expansion, Probe, ProbeOf, QueryWord } from '../../types/indexer';
import { editDistance, editsFor, swapsIn, typoCost } from '../edit-distance';
import { padded, runsOfThree } from './runs';

/** As a share of the boost. */
export const TYPO_WEIGHT = 0.9;

/** A swap of two letters spoils four runs; any other edit spoils fewer. */
const RUNS_SPOILT_BY_AN_EDIT = 4;

/** `35mg` is no misspelling of "25mg". */
function isAnotherNumber(typed: string, word: string): boolean {
  const [own, other] = [typed, word].map((text) => text.replace(/\D/g, ''));
  return own !== '' && other !== '' && own !== other;
}

/**
 * Finds the words that are exactly so many edits away. The shared runs narrow down the words to test.
 * If just one need be shared, a third of all words may do, and walking the dictionary is quicker.
 */
function typo(token: string, edits: number): Expansion {
  const tokens = [...new Set(runsOfThree(padded(token)))];
  const atLeast = tokens.length - edits * RUNS_SPOILT_BY_AN_EDIT;
  const accept = (word: string): boolean =>
    editDistance(token, word, edits) === edits && !isAnotherNumber(token, word);
  const distance = (word: string): number => edits + typoCost(token, word);
  const probe = atLeast > 1 ? { tokens, atLeast, accept } : { misspelt: token, edits, accept };
  return { kind: 'typo', weight: TYPO_WEIGHT, probe, distance };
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
export function* shortTypos({
  token,
  language,
  among,
  before,
  after,
}: QueryWord): Iterable<Expansion> {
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
