import { indexerTable, type IndexerTable } from '../../index/components/indexer-table';
import { movedTo, type Postings } from '../../index/components/terms/postings';
import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import { tokenKey, type TokenKey, type ValueList } from '../../index/encoding/token-table';
import type { SegmentComponent } from '../../index/segment/component';
import type { RegisteredIndexer } from '../../indexers/registry';
import type { SegmentContext } from '../context/segment-context';
import type { SpanQuery } from './span-query';

/** The postings of a list of documents in the records `within`. */
async function decode(
  list: ValueList,
  segment: SegmentContext,
  within: RecordSet,
  arena: Arena,
): Promise<Postings> {
  const { documentRecords, documentShapes } = segment.columns.arrays;
  const [documents, records, frequencies] = [0, 1, 2].map(() => arena.ints(list.size));
  let count = 0;
  list.forEach((document, frequency) => {
    documents[count] = document;
    frequencies[count++] = frequency;
  });
  const owners = await segment.withPages(() => documentRecords.load(documents.subarray(0, count)));
  let length = 0;
  for (let i = 0; i < count; i++) {
    records[length] = owners.at(documents[i]);
    if (!within.has(records[length])) continue;
    documents[length] = documents[i];
    frequencies[length++] = frequencies[i];
  }
  const loaded = await segment.withPages(() => documentShapes.load(documents.subarray(0, length)));
  const shapes = arena.ints(length);
  for (let i = 0; i < length; i++) shapes[i] = loaded.at(documents[i]);
  return { length, records, shapes, frequencies };
}

/** A token of an indexer that reads texts. Its postings have no positions. */
export class TokenQuery implements SpanQuery {
  readonly sureLetters: number;
  readonly isCostly = false;
  private readonly key: TokenKey;
  private readonly table: SegmentComponent<IndexerTable>;

  constructor(token: string, indexer: RegisteredIndexer) {
    this.sureLetters = token.length;
    this.key = tokenKey(token);
    this.table = indexerTable(indexer);
  }

  mayFind(segment: SegmentContext): boolean {
    return this.find(segment) !== undefined;
  }

  async postings(segment: SegmentContext, within: RecordSet, into: Arena): Promise<Postings[]> {
    const list = await segment.withPages(() => this.find(segment));
    if (!list) return [];
    return segment.workspace.withScratch(async ({ tables }) => {
      const postings = await decode(list, segment, within, tables);
      segment.payForPostings(postings.length, within);
      return [movedTo(into, postings)];
    });
  }

  private find(segment: SegmentContext): ValueList | undefined {
    return segment.reader.open(this.table).tokens.find(this.key);
  }
}
