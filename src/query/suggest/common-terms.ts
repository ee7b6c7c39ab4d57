import groupBy from 'lodash/groupBy';
import { analyse, endOfChunk } from '../../analysis/analyse';
import type { Language } from '../../analysis/languages';
import { readLines, type RecordAddress } from '../../index/segment/stored-records';
import { docId } from '../../model/doc-id';
import type { Pacer } from '../../model/pacer';
import { decodeRecord, type StoredDocument } from '../../model/record';
import type { CommonTerm } from '../../model/types';
import { compareStrings } from '../../model/value-order';
import { TopHeap } from '../collect/top-heap';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { commonestSpelling, countWords, type WordCount } from './word-counts';

const DOCUMENTS_PER_TERM = 3;

/** A document to list for a word. Its record's hash picks it, so that the choice outlasts merges. */
interface Example extends RecordAddress {
  token: string;
  place: number;
  hash: number;
}

const commonestFirst = (a: WordCount, b: WordCount): number =>
  b.documents - a.documents || b.token.length - a.token.length || compareStrings(a.token, b.token);

function offerExamples(segment: SegmentContext, token: string, top: TopHeap<Example>): void {
  const { reader, columns, terms, workspace } = segment;
  const release = workspace.arena.checkpoint();
  const { length, records, shapes } = segment.postingsOf(terms.dictionary.withToken(token));
  const offered = workspace.slots.reset(columns.documentShapes.length);
  for (let i = 0; i < length; i++) {
    const record = records[i];
    const hash = columns.records.hashes[record];
    if (hash > (top.last?.hash ?? Infinity)) continue;
    if (!offered.add(columns.documentOf(record, shapes[i]))) continue;
    top.offer({ reader, record, token, place: columns.shapes.places[shapes[i]], hash });
  }
  release();
}

async function examplesOf(token: string, segments: SegmentContext[]): Promise<Example[]> {
  const top = new TopHeap<Example>(
    DOCUMENTS_PER_TERM,
    (a, b) => a.hash - b.hash || a.place - b.place,
  );
  for (const segment of segments) await segment.withPages(() => offerExamples(segment, token, top));
  return top.takeLast();
}

/** Where each of the tokens first stands in the text. */
async function firstOffsets(
  { text, language }: StoredDocument,
  tokens: string[],
  pacer: Pacer,
): Promise<Map<string, number>> {
  const sought = new Set(tokens);
  const offsets = new Map<string, number>();
  for (let start = 0; start < text.length && sought.size > 0;) {
    const end = endOfChunk(text, start);
    for (const { token, pos } of analyse(text.slice(start, end), language as Language).tokens) {
      if (sought.delete(token)) offsets.set(token, start + pos);
    }
    if (pacer.due()) await pacer.rest();
    start = end;
  }
  return offsets;
}

/** Reads each record once, for all the words that list it. */
async function describeAll(
  examples: Example[],
  pacer: Pacer,
): Promise<Map<Example, CommonTerm['documents'][0]>> {
  const described = new Map<Example, CommonTerm['documents'][0]>();
  const byRecord = groupBy(examples, ({ reader, record }) => `${reader.segment.id} ${record}`);
  const addresses = Object.values(byRecord).map((own) => ({
    reader: own[0].reader,
    record: own[0].record,
    own,
  }));
  for await (const batch of readLines(addresses)) {
    for (const [{ own }, line] of batch) {
      const { type, base, documents } = decodeRecord(line);
      for (const inDocument of Object.values(groupBy(own, ({ place }) => place))) {
        const document = documents[inDocument[0].place];
        const id = docId(type, base, document.path, document.version);
        const offsets = await firstOffsets(
          document,
          inDocument.map(({ token }) => token),
          pacer,
        );
        for (const each of inDocument)
          described.set(each, { docId: id, pos: offsets.get(each.token)! });
      }
    }
  }
  return described;
}

/** The commonest words that are not stop words, each with a few of its documents. */
export async function commonTerms(count: number, context: SearchContext): Promise<CommonTerm[]> {
  const { segments, workspace } = context;
  const top = new TopHeap(count, commonestFirst);
  await countWords(segments, { prefix: '', stopWords: false }, top);
  const words = top.takeLast();
  const examples: Example[][] = [];
  for (const { token } of words) examples.push(await examplesOf(token, segments));
  const described = await describeAll(examples.flat(), workspace.pacer);
  return words.map((word, i) => {
    const token = commonestSpelling(word);
    const documents = examples[i].map((example) => described.get(example)!);
    return {
      _id: word.token,
      token,
      tlength: token.length,
      documentsCount: word.documents,
      documents,
    };
  });
}
