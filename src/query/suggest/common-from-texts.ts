import type { Word } from '../../analysis/word';
import { sideBySide } from '../../async/side-by-side';
import { readLines } from '../../index/segment/stored-records';
import { docId } from '../../model/doc-id';
import { decodeRecord } from '../../model/record';
import type { CommonTerm } from '../../types';
import type { TopHeap } from '../collect/top-heap';
import type { SearchContext } from '../context/search-context';
import { EXAMPLES_PER_TERM, tokensByChunk } from './examples';
import { addCount, isCounted, type WordCount } from './word-counts';

type Examples = CommonTerm['documents'];

/**
 * Counts the words of the visible records by reading their texts, and offers each to `top`. The
 * counts are the same as those from postings. It returns a function that gives a word's examples.
 */
export async function countStoredTexts(
  { segments, workspace: { pacer } }: SearchContext,
  top: TopHeap<WordCount>,
): Promise<(token: string) => Examples> {
  const bySegment = await sideBySide(segments, async (segment) => {
    const { reader, visible } = segment;
    const records = visible.toArray();
    const hashes = await segment.hashesOf(records);
    return Array.from(records, (record) => ({ reader, record, hash: hashes.at(record) }));
  });
  const addresses = bySegment.flat();
  const counts = new Map<string, WordCount>();
  const examples = new Map<string, Examples>();
  // In the order of their hashes, a word's first documents are its examples.
  for await (const batch of readLines(addresses.sort((a, b) => a.hash - b.hash))) {
    for (const [, line] of batch) {
      const { type, base, documents } = decodeRecord(line);
      for (const document of documents) {
        const id = docId(type, base, document.path, document.version);
        const counted = new Map<string, Word>();
        for (const [start, tokens] of tokensByChunk(document)) {
          for (const { token, word, pos } of tokens) {
            const own = examples.get(token);
            if (!own) examples.set(token, [{ docId: id, pos: start + pos }]);
            else if (own.length < EXAMPLES_PER_TERM && own.at(-1)!.docId !== id)
              own.push({ docId: id, pos: start + pos });
            // A document counts for the first of a token's terms, as the dictionary orders them.
            const other = counted.get(token);
            if (isCounted(word.flags, false) && (!other || word.key < other.key))
              counted.set(token, word);
          }
          if (pacer.due()) await pacer.rest();
        }
        counted.forEach((word) => addCount(counts, word, 1));
      }
    }
  }
  counts.forEach((count) => top.offer(count));
  return (token) => examples.get(token)!;
}
