import { analyse, endOfChunk } from '../../analysis/analyse';
import type { Language } from '../../analysis/languages';
import { DOCUMENT_STRIDE, readRecordColumns, RECORD } from '../../index/components/columns';
import type { Reader } from '../../index/pages/reader';
import { readLine } from '../../index/segment/stored-records';
import { columnsOf } from '../../index/search-index';
import { docId } from '../../model/doc-id';
import { decodeRecord } from '../../model/record';
import type { CommonTerm } from '../../model/types';
import { compareStrings } from '../../model/value-order';
import { readOccurrences } from '../occurrences';
import { isUsable, type Source } from '../source';
import { Top } from '../collect/top-heap';
import { commonestSpelling, countWords, type WordCount } from './word-counts';

const DOCUMENTS_PER_TERM = 3;

/** A document to list for a word. Its record's hash picks it, so that the choice outlasts merges. */
interface Example {
  source: Source;
  document: number;
  record: number;
  /** The document's place in the record. */
  place: number;
  hash: number;
}

function examplesOf(token: string, sources: Source[], reader: Reader): Example[] {
  const top = new Top<Example>(DOCUMENTS_PER_TERM, (a, b) => a.hash - b.hash || a.place - b.place);
  for (const source of sources) {
    const columns = readRecordColumns(reader, columnsOf(source.segment));
    const lists = readOccurrences(source, source.vocabulary.equalTo(token));
    if (!columns || reader.incomplete) continue;
    const offered = new Set<number>();
    for (const document of lists.flatMap(({ documents }) => Array.from(documents))) {
      const record = source.documents[document * DOCUMENT_STRIDE + RECORD];
      const hash = columns.hashes[record];
      if (
        hash > (top.last?.hash ?? Infinity) ||
        offered.has(document) ||
        !isUsable(source, document)
      )
        continue;
      offered.add(document);
      top.offer({
        source,
        document,
        record,
        place: document - columns.firstDocuments[record],
        hash,
      });
    }
  }
  return top.takeLast();
}

/** The commonest words that are not stop words, each with a few of its documents. */
export async function commonTerms(
  count: number,
  sources: Source[],
  reader: Reader,
): Promise<CommonTerm[]> {
  const top = new Top<WordCount>(
    count,
    (a, b) =>
      b.documents - a.documents ||
      b.token.length - a.token.length ||
      compareStrings(a.token, b.token),
  );
  let offered = 0;
  for (const word of (await countWords(sources, '', false, reader)).values()) {
    top.offer(word);
    if (++offered % 4096 === 0 && reader.pacer.due()) await reader.pacer.rest();
  }
  const words = top.takeLast();
  const examples = await reader.settleEach(words, ({ token }) =>
    examplesOf(token, sources, reader),
  );

  // Each document is read once, for all the words that list it.
  const wanted = new Map<
    string,
    { example: Example; entries: Map<string, CommonTerm['documents'][0]> }
  >();
  const terms = words.map((word, i): CommonTerm => {
    const documents = examples[i].map((example) => {
      const key = `${example.source.segment.id} ${example.document}`;
      if (!wanted.has(key)) wanted.set(key, { example, entries: new Map() });
      const entry = { docId: '', pos: 0 };
      wanted.get(key)!.entries.set(word.token, entry);
      return entry;
    });
    const token = commonestSpelling(word);
    return {
      _id: word.token,
      token,
      tlength: token.length,
      documentsCount: word.documents,
      documents,
    };
  });
  const jobs = [...wanted.values()];
  const lines = await reader.settleEach(jobs, ({ example }) =>
    readLine(reader, example.source.segment, example.record),
  );
  for (const [i, { example, entries }] of jobs.entries()) {
    const { type, base, documents } = decodeRecord(lines[i]);
    const { path, version, text, language } = documents[example.place];
    for (let start = 0, end; start < text.length && entries.size > 0; start = end) {
      const chunk = text.slice(start, (end = endOfChunk(text, start)));
      for (const { token, pos } of analyse(chunk, language as Language).tokens) {
        const entry = entries.get(token);
        if (entry)
          Object.assign(entry, { docId: docId(type, base, path, version), pos: start + pos });
        entries.delete(token);
      }
      if (reader.pacer.due()) await reader.pacer.rest();
    }
  }
  return terms;
}
