import countBy from 'lodash/countBy';
import uniq from 'lodash/uniq';
import { stem } from '../../src/analysis/languages/stem';
import type { Item } from '../speed/wordnet';
import { fullNamesIn, titlesOf, wordsOf } from './examples';

/** A word that someone is called, such as "anna", stays only if the definitions use it so often. */
const USES_OF_A_WORD = 3;

/** WordNet's subject files for animals, people and plants, whose capitalised words are names and Latin. */
const LIVING_THINGS = [5, 18, 20];

/** Its title's single words. An adjective may have a mark after it, as in "galore(ip)". */
function definedBy(item: Item): string[] {
  const pattern = LIVING_THINGS.includes(item.subject)
    ? /^[a-z]{3,}(?=\(|$)/
    : /^[a-z]{3,}(?=\(|$)/i;
  return titlesOf([item]).flatMap((title) => pattern.exec(title)?.[0].toLowerCase() ?? []);
}

/** The stems of WordNet's ordinary words, and of its names of places and things, in order. */
export function englishStems(items: Item[]): string[] {
  const used = items.flatMap(wordsOf);
  const uses = new Map(Object.entries(countBy(used)));
  const names = new Set(fullNamesIn(items).flat());
  const words = uniq([...used, ...items.flatMap(definedBy)]).filter(
    (word) => !names.has(word) || (uses.get(word) ?? 0) >= USES_OF_A_WORD,
  );
  return uniq(words.map((word) => stem(word, 'english'))).sort();
}
