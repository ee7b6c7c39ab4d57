import sumBy from 'lodash/sumBy';
import { compareStrings } from '../../model/values/order';
import type { CommonTerm } from '../../types';
import { TopHeap } from '../collect/top-heap';
import type { SearchContext } from '../context/search-context';
import { examplesFromPostings } from './common-from-postings';
import { countStoredTexts } from './common-from-texts';
import { commonestSpelling, countWords, type WordCount } from './word-counts';

/** Reading a record costs about as much as passing over the postings of this many hidden ones. */
const HIDDEN_PER_VISIBLE = 30;
/** In words. It bounds the memory that counting stored texts takes. */
const MOST_READ = 300_000;

const commonestAndLongestFirst = (a: WordCount, b: WordCount): number =>
  b.documents - a.documents || b.token.length - a.token.length || compareStrings(a.token, b.token);

function termOf(word: WordCount, documents: CommonTerm['documents']): CommonTerm {
  const token = commonestSpelling(word);
  return {
    _id: word.token,
    token,
    tlength: token.length,
    documentsCount: word.documents,
    documents,
  };
}

/**
 * The commonest words that are not stop words, each with a few of its documents. For a user who
 * sees little of the index, reading those texts costs less than going through every term.
 */
export async function commonTerms(count: number, context: SearchContext): Promise<CommonTerm[]> {
  const { segments, statistics } = context;
  const all = sumBy(segments, ({ reader }) => reader.segment.count);
  const top = new TopHeap(count, commonestAndLongestFirst);
  if (statistics.records * HIDDEN_PER_VISIBLE <= all && statistics.length <= MOST_READ) {
    const examplesOf = await countStoredTexts(context, top);
    return top.takeLast().map((word) => termOf(word, examplesOf(word.token)));
  }
  await countWords(segments, { prefix: '', stopWords: false }, top);
  const words = top.takeLast();
  const examples = await examplesFromPostings(
    words.map(({ token }) => token),
    context,
  );
  return words.map((word, i) => termOf(word, examples[i]));
}
