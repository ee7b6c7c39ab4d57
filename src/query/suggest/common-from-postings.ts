import groupBy from 'lodash/groupBy';
import type { Pacer } from '../../async/pacer';
import type { Arena } from '../../index/encoding/arena';
import { readLines, type RecordAddress } from '../../index/segment/stored-records';
import { docId } from '../../model/doc-id';
import { decodeRecord, type StoredDocument } from '../../model/record';
import type { CommonTerm } from '../../types';
import { TopHeap } from '../collect/top-heap';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { listed } from '../match/matches';
import { EXAMPLES_PER_TERM, tokensByChunk } from './examples';

interface Example extends RecordAddress {
  token: string;
  hash: number;
  place: number;
}

async function offerExamples(
  segment: SegmentContext,
  token: string,
  top: TopHeap<Example>,
  scratch: Arena,
): Promise<void> {
  const { reader, columns, terms, visible } = segment;
  const own = await segment.withPages(() => terms.dictionary.withToken(token));
  const postings = await segment.postingsOf(own, visible, scratch);
  const { length, records, shapes } = postings;
  const hashes = await segment.hashesOf(listed(postings));
  const offered = new Set<number>();
  for (let i = 0; i < length; i++) {
    const record = records[i];
    const hash = hashes.at(record);
    const document = columns.documentKey(record, shapes[i]);
    if (hash > (top.last?.hash ?? Infinity) || offered.has(document)) continue;
    offered.add(document);
    top.offer({ reader, record, token, place: columns.shapes.places[shapes[i]], hash });
  }
}

async function examplesOf(token: string, segments: SegmentContext[]): Promise<Example[]> {
  const top = new TopHeap<Example>(
    EXAMPLES_PER_TERM,
    (a, b) => a.hash - b.hash || a.place - b.place,
  );
  for (const segment of segments) {
    await segment.workspace.withScratch((scratch) => offerExamples(segment, token, top, scratch));
  }
  return top.takeLast();
}

/** Where each of the tokens first stands in the text. */
async function firstOffsets(
  document: StoredDocument,
  tokens: string[],
  pacer: Pacer,
): Promise<Map<string, number>> {
  const sought = new Set(tokens);
  const offsets = new Map<string, number>();
  for (const [start, words] of tokensByChunk(document)) {
    for (const { token, pos } of words) if (sought.delete(token)) offsets.set(token, start + pos);
    if (sought.size === 0) break;
    if (pacer.due()) await pacer.rest();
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

/** A few documents for each token, picked from its postings. */
export async function examplesFromPostings(
  tokens: string[],
  { segments, workspace }: SearchContext,
): Promise<CommonTerm['documents'][]> {
  const examples: Example[][] = [];
  for (const token of tokens) examples.push(await examplesOf(token, segments));
  const described = await describeAll(examples.flat(), workspace.pacer);
  return examples.map((own) => own.map((example) => described.get(example)!));
}
