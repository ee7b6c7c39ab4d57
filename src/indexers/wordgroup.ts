import { analyse, type WordToken } from '../analysis/analyse';
import { areNumbersMeeting } from '../analysis/numbers';
import { GLYPH, STOP } from '../analysis/word';
import type { Indexer, Token } from '../types/indexer';
import type { Language } from '../types/language';

const SPACE_CODE = 0x20;

/**
 * Words parted by a sign (`e-mail`) always make a pair. Across white space the first must be no stop
 * word, or `therapist` would find "the rapist"; and a sentence's punctuation ends a pair. Two numbers
 * make none, or `25mg` would find "2.5mg".
 */
function isPair(text: string, first: WordToken, second: WordToken): boolean {
  if ((first.word.flags | second.word.flags) & GLYPH) return false;
  if (areNumbersMeeting(first.token, second.token)) return false;
  const oneSpace = second.pos === first.end + 1 && text.charCodeAt(first.end) === SPACE_CODE;
  if (!oneSpace) {
    const between = text.slice(first.end, second.pos);
    if (!/\s/.test(between)) return true;
    if (!/^[\s\p{Default_Ignorable_Code_Point}]+$/u.test(between)) return false;
  }
  return !(first.word.flags & STOP) && (second.token.length > 1 || !(second.word.flags & STOP));
}

/** Adjacent word pairs: nearness, and words that are written joined or apart. */
export const wordgroup: Indexer = {
  name: 'wordgroup',
  boost: 0.1,
  reads: 'stretches',

  tokenize(text: string, { language }: { language: Language }): Token[] {
    const pairs: Token[] = [];
    let first: WordToken | undefined;
    for (const second of analyse(text, language).tokens) {
      if (!second.whole) continue;
      if (first && isPair(text, first, second)) {
        pairs.push({ token: first.token + second.token, pos: first.pos, end: second.end });
      }
      first = second;
    }
    return pairs;
  },
};
