import once from 'lodash/once';
import english from './english-stems.json';
import { stem } from './stem';

const englishStems = once(() => new Set(english.stems.split(' ')));

/** Whether WordNet has a word with the token's stem. */
export function isEnglishWord(token: string): boolean {
  return englishStems().has(stem(token, 'english'));
}
