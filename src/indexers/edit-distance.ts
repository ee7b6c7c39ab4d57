/** The letters that a word needs to be forgiven one edit, and two. */
const SHORTEST_FOR_EDITS = [4, 7];
/** A longer word is forgiven no edit. */
export const LONGEST_TYPO = 40;

/** How many edits a word of this length is forgiven. */
export function editsFor(length: number): number {
  if (length > LONGEST_TYPO) return 0;
  return SHORTEST_FOR_EDITS.filter((shortest) => length >= shortest).length;
}

/**
 * Insertions, deletions, substitutions and swaps of neighbours, each one edit.
 * Gives `most + 1` for anything further apart than `most`, which should be small.
 */
export function editDistance(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return most + 1;
  for (let edits = 0; edits <= most; edits++) if (isWithin(a, 0, b, 0, edits)) return edits;
  return most + 1;
}

/** Whether `a` from `i` on can be made `b` from `j` on with at most so many edits. */
function isWithin(a: string, i: number, b: string, j: number, edits: number): boolean {
  while (i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  const surplus = Math.abs(a.length - i - (b.length - j));
  if (surplus > edits) return false;
  if (i === a.length || j === b.length) return true;
  if (edits === 0) return false;
  return (
    isWithin(a, i + 1, b, j + 1, edits - 1) ||
    isWithin(a, i + 1, b, j, edits - 1) ||
    isWithin(a, i, b, j + 1, edits - 1) ||
    (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(a, i + 2, b, j + 2, edits - 1))
  );
}

/** The other texts that a swap of two neighbouring letters makes. */
export function swapsIn(text: string): string[] {
  const swaps: string[] = [];
  for (let at = 1; at < text.length; at++) {
    if (text[at] !== text[at - 1])
      swaps.push(text.slice(0, at - 1) + text[at] + text[at - 1] + text.slice(at + 1));
  }
  return swaps;
}

const undoubled = (word: string): string => word.replace(/(.)\1+/g, '$1');
export const sortedLetters = (word: string): string => [...word].sort().join('');
const consonants = (word: string): string => undoubled(word).replace(/[aeiouy]/g, '');

// The parts of a typo's cost.
const WRONG_VOWEL = 0.2;
const DROPPED_LETTER = 0.3;
const OTHER_EDIT = 0.6;
const WRONG_FIRST_LETTER = 0.3;

/** Doubled, swapped and dropped letters and wrong vowels have a {@link typoCost} below this. */
export const COMMON_SLIP = 0.35;

/**
 * From 0 to below 1: how unlikely it is that someone who meant `word` typed `typed`, among words
 * equally many edits away. People double letters, swap them, drop them and confuse vowels far more
 * often than they hit a wrong consonant or get the first letter wrong.
 */
export function typoCost(typed: string, word: string): number {
  if (undoubled(typed) === undoubled(word) || sortedLetters(typed) === sortedLetters(word))
    return 0;
  const start = typed[0] === word[0] ? 0 : WRONG_FIRST_LETTER;
  if (consonants(typed) === consonants(word)) return start + WRONG_VOWEL;
  return start + (word.length > typed.length ? DROPPED_LETTER : OTHER_EDIT);
}
