import type { Columns } from '../../index/components/columns/columns';
import { indexerTable, type IndexerTable } from '../../index/components/indexer-table';
import { movedTo, type Postings } from '../../index/components/terms/postings';
import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import { tokenKey, type TokenKey, type ValueList } from '../../index/encoding/token-table';
import type { SegmentComponent } from '../../index/segment/component';
import type { RegisteredIndexer } from '../../indexers/registry';
import type { SegmentContext } from '../context/segment-context';
import type { SpanQuery } from './span-query';

function decode(list: ValueList, columns: Columns, within: RecordSet, arena: Arena): Postings {
  const records = arena.ints(list.size);
  const shapes = arena.ints(list.size);
  const frequencies = arena.ints(list.size);
  let length = 0;
  let record = 0;
  list.forEach((document, frequency) => {
    record = columns.recordOf(document, record);
    if (!within.has(record)) return;
    records[length] = record;
    shapes[length] = columns.documentShapes[document];
    frequencies[length] = frequency;
    length++;
  });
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
    return segment.workspace.withTables((tables) => {
      const postings = decode(list, segment.columns, within, tables);
      segment.payForPostings(postings.length, within);
      return [movedTo(into, postings)];
    });
  }

  private find(segment: SegmentContext): ValueList | undefined {
    return segment.reader.open(this.table).tokens.find(this.key);
  }
}
