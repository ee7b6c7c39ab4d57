import { analyse } from '../../analysis/analyse';
import type { Language } from '../../analysis/languages';
import { isOrdinary } from '../../analysis/word';
import { compareStrings } from '../../model/value-order';
import { TopHeap } from '../collect/top-heap';
import type { SearchContext } from '../context/search-context';
import type { SuggestRequest } from '../parse/request';
import { commonestSpelling, countWords, type WordCount } from './word-counts';

/** The phrase with its last word completed, commonest word first. */
export async function suggest(
  { phrase, limit }: SuggestRequest,
  language: Language,
  { segments }: SearchContext,
): Promise<string[]> {
  const last = analyse(phrase, language).tokens.findLast(({ whole }) => whole);
  if (!last || !isOrdinary(last.word.flags)) return [];
  if (!/^\p{Default_Ignorable_Code_Point}*$/u.test(phrase.slice(last.end))) return [];
  const top = new TopHeap<WordCount>(
    limit,
    (a, b) => b.documents - a.documents || compareStrings(a.token, b.token),
  );
  await countWords(segments, { prefix: last.token, stopWords: true }, top);
  return top.takeLast().map((count) => phrase.slice(0, last.pos) + commonestSpelling(count));
}
