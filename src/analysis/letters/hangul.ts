// A Korean syllable is typed key by key, and each key changes the letter on the screen. Unicode orders
// the syllables by first consonant, vowel and final consonant, so what one can become is a range.

/** The first and the last of some letters. */
export type LetterRange = [first: string, last: string];

const FIRST_SYLLABLE = 0xac00;
const FIRST_CONSONANT = 0x1100;
const CONSONANTS = 19;
const VOWELS = 21;
/** The keys of each final consonant, after none at all. */
const FINALS =
  ' ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ'.split(
    ' ',
  );
/**
 * The vowels ㅗ, ㅜ and ㅡ by their numbers, each with how many of the vowels after it begin with its
 * key.
 */
const LONGER_VOWELS: Record<number, number> = { 8: 3, 13: 3, 18: 1 };

function rangeOf(syllable: number, count: number): LetterRange {
  const first = FIRST_SYLLABLE + syllable;
  return [String.fromCharCode(first), String.fromCharCode(first + count - 1)];
}

function syllablesWith(consonant: string): LetterRange | undefined {
  const number = consonant.normalize('NFKC').charCodeAt(0) - FIRST_CONSONANT;
  if (number < 0 || number >= CONSONANTS) return undefined;
  return rangeOf(number * VOWELS * FINALS.length, VOWELS * FINALS.length);
}

/**
 * What a letter may become when typing goes on. Each possibility is one syllable or two, with a
 * range for each.
 */
export function continuationsOf(letter: string): LetterRange[][] {
  const syllable = letter.charCodeAt(0) - FIRST_SYLLABLE;
  if (syllable < 0 || syllable >= CONSONANTS * VOWELS * FINALS.length) {
    const range = syllablesWith(letter);
    return range ? [[range]] : [];
  }
  const final = syllable % FINALS.length;
  if (final === 0) {
    const vowels = 1 + (LONGER_VOWELS[(syllable / FINALS.length) % VOWELS] ?? 0);
    return [[rangeOf(syllable, vowels * FINALS.length)]];
  }
  const keys = FINALS[final];
  const longest = FINALS.findLastIndex((other) => other.startsWith(keys));
  // If a vowel comes next, the last consonant moves on to begin a new syllable.
  const left = syllable - final + FINALS.indexOf(keys.slice(0, -1));
  return [
    [rangeOf(syllable, longest - final + 1)],
    [rangeOf(left, 1), syllablesWith(keys.at(-1)!)!],
  ];
}
