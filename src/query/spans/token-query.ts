import { indexerTable, type IndexerTable } from '../../index/components/indexer-table';
import type { Postings } from '../../index/components/terms/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import { tokenKey, type TokenKey, type ValueList } from '../../index/encoding/token-table';
import type { SegmentComponent } from '../../index/segment/component';
import type { RegisteredIndexer } from '../../indexers/registry';
import type { SegmentContext } from '../context/segment-context';
import type { SpanQuery } from './span-query';

/** A token of an indexer that reads texts. Its postings have no positions. */
export class TokenQuery implements SpanQuery {
  private readonly key: TokenKey;
  private readonly table: SegmentComponent<IndexerTable>;

  constructor(token: string, indexer: RegisteredIndexer) {
    this.key = tokenKey(token);
    this.table = indexerTable(indexer);
  }

  cost(segment: SegmentContext): number {
    return this.find(segment)?.size ?? 0;
  }

  async postings(segment: SegmentContext, within: RecordSet): Promise<Postings[]> {
    const list = await segment.withPages(() => this.find(segment));
    if (!list) return [];
    const { columns, workspace } = segment;
    const { arena } = workspace;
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
    workspace.countPostings(length);
    return [{ length, records, shapes, frequencies }];
  }

  private find(segment: SegmentContext): ValueList | undefined {
    return segment.reader.open(this.table).tokens.find(this.key);
  }
}
