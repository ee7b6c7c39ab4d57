import countBy from 'lodash/countBy';
import uniq from 'lodash/uniq';
import { stem } from '../../src/analysis/languages/stem';
import type { Item } from '../speed/wordnet';
import { fullNamesIn, titlesOf, wordsOf } from './examples';

/** A word that someone is called, such as "anna", stays only if the definitions use it so often. */
const USES_OF_A_WORD = 3;

/** The stems of the words that WordNet has in lower case, in order. */
export function englishStems(items: Item[]): string[] {
  const used = items.flatMap(wordsOf);
  const uses = new Map(Object.entries(countBy(used)));
  const names = new Set(fullNamesIn(items).flat());
  // An adjective may have a mark after it, as in "galore(ip)".
  const defined = titlesOf(items).flatMap((title) => /^[a-z]{3,}(?=\(|$)/.exec(title) ?? []);
  const words = uniq([...used, ...defined]).filter(
    (word) => !names.has(word) || (uses.get(word) ?? 0) >= USES_OF_A_WORD,
  );
  return uniq(words.map((word) => stem(word, 'english'))).sort();
}
