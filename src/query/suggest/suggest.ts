import { analyse } from '../../analysis/analyse';
import type { Language } from '../../analysis/languages';
import { isOrdinary } from '../../analysis/word';
import type { Reader } from '../../index/pages/reader';
import { compareStrings } from '../../model/value-order';
import type { SuggestRequest } from '../parse/request';
import type { Source } from '../source';
import { Top } from '../collect/top-heap';
import { commonestSpelling, countWords, type WordCount } from './word-counts';

/** The phrase with its last word completed, commonest word first. */
export async function suggest(
  { phrase, limit }: SuggestRequest,
  sources: Source[],
  language: Language,
  reader: Reader,
): Promise<string[]> {
  const last = analyse(phrase, language).tokens.findLast(({ whole }) => whole);
  if (!last || !isOrdinary(last.word.flags)) return [];
  if (!/^\p{Default_Ignorable_Code_Point}*$/u.test(phrase.slice(last.end))) return [];
  const top = new Top<WordCount>(
    limit,
    (a, b) => b.documents - a.documents || compareStrings(a.token, b.token),
  );
  for (const count of (await countWords(sources, last.token, true, reader)).values())
    top.offer(count);
  return top.takeLast().map((count) => phrase.slice(0, last.pos) + commonestSpelling(count));
}
