import type { Pacer } from '../../model/pacer';
import type { StoredRecord } from '../../model/record';
import { COLUMNS_COLLECTION } from '../../store/store';
import { type Content, contentOf, type Range } from '../pages/blob';
import { ByteWriter } from '../encoding/bytes';
import type { ColumnsHeader, Field } from './columns';
import { hashBase } from '../encoding/hash';
import { IntList } from '../encoding/int-list';

interface AttributeDraft {
  /** Each distinct value's code, by its JSON or, for a number, by itself. */
  codes: Map<string | number, number>;
  /** Pairs: the gap to a record that has the attribute, and its code. */
  cells: IntList;
  lastRecord: number;
}

function entryOf<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Collects what scoring, filtering and lookups need to know of each record and document. */
export class ColumnsWriter {
  private readonly records = new IntList();
  private readonly documents = new IntList();
  private readonly fields: Field[] = [];
  private readonly fieldNumbers = new Map<string, Map<string, number>>();
  private readonly attributes = new Map<string, AttributeDraft>();

  addRecord(record: StoredRecord, lineBytes: number): void {
    const ordinal = this.records.length / 3;
    this.records.push(hashBase(record.base));
    this.records.push(lineBytes);
    this.records.push(record.documents.length);
    for (const [name, value] of record.attributes) {
      const draft = entryOf(this.attributes, name, () => {
        return { codes: new Map<string | number, number>(), cells: new IntList(), lastRecord: 0 };
      });
      draft.cells.push(ordinal - draft.lastRecord);
      draft.cells.push(
        entryOf(
          draft.codes,
          typeof value === 'number' ? value : JSON.stringify(value),
          () => draft.codes.size + 1,
        ),
      );
      draft.lastRecord = ordinal;
    }
  }

  addDocument(type: string, path: string, first: boolean, length: number, positions: number): void {
    const paths = entryOf(this.fieldNumbers, type, () => new Map<string, number>());
    const field = entryOf(paths, path, () => this.fields.push([type, path, 0, 0]) - 1);
    this.fields[field][2]++;
    this.fields[field][3] += length;
    this.documents.push(field * 2 + (first ? 1 : 0));
    this.documents.push(length);
    this.documents.push(positions - length);
  }

  async finish(version: string, pacer: Pacer): Promise<Content> {
    const out = new ByteWriter();
    const section = async (write: () => void): Promise<Range> => {
      if (pacer.due()) await pacer.rest();
      const start = out.length;
      write();
      return [start, out.length];
    };
    const varints = (list: IntList): void => list.view().forEach((value) => out.varint(value));
    const header: ColumnsHeader = {
      recordCount: this.records.length / 3,
      documentCount: this.documents.length / 3,
      fields: this.fields,
      records: await section(() => {
        this.records.view().forEach((value, i) => (i % 3 ? out.varint(value) : out.int32(value)));
      }),
      documents: await section(() => varints(this.documents)),
      attributes: [],
    };
    for (const [name, { codes, cells }] of this.attributes) {
      const range = await section(() => {
        out.sizedText(`[${[...codes.keys()].join()}]`);
        varints(cells);
      });
      header.attributes.push([name, range]);
    }
    return contentOf(COLUMNS_COLLECTION, version, out, header);
  }
}
