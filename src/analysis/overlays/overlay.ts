import type { WordToken } from '../analyse';
import { languageIn, makeWord, spanOf, VARIANT } from '../word';

/** A variant that takes the positions of the tokens from `first` to `last`. */
export function overlay(text: string, first: WordToken, last: WordToken, role = 0): WordToken {
  const span = last.position + spanOf(last.word.flags) - first.position;
  const word = makeWord(text, languageIn(first.word.flags), VARIANT | role, span);
  return { ...first, token: word.token, end: last.end, word, whole: false };
}
