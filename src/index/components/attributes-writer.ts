import type { StoredRecord } from '../../model/record';
import type { Value } from '../../model/values';
import { writeBuckets } from '../encoding/buckets';
import type { ByteWriter } from '../encoding/bytes';
import { groupByKey } from '../encoding/counting-sort';
import { bucketHash } from '../encoding/hash';
import { HashRows } from '../encoding/hash-rows';
import { IntList } from '../encoding/int-list';
import { RecordSet } from '../encoding/record-set';
import type { ComponentWriter, SegmentBuild } from '../segment/component';
import { ANY_VALUE, type AttributesHeader, bitmapSize, postingsKey } from './attributes-layout';

interface AttributeDraft {
  /** Its place among the attributes. */
  number: number;
  /** The id of each value and array item, by its JSON. Ids count through all attributes. */
  ids: Map<string, number>;
  /** The id of {@link ANY_VALUE}. */
  anyValue: number;
}

const LISTS_AT_ONCE = 64;
/** A bitmap may be this many times as large as the gaps that it replaces. */
const BITMAP_SURPLUS = 2;

export class AttributesWriter implements ComponentWriter {
  private readonly build: SegmentBuild;
  private readonly drafts = new Map<string, AttributeDraft>();
  private recordCount = 0;
  /** By id: the key of its postings, and its code in its column. */
  private readonly keys: string[] = [];
  private readonly codes = new IntList();
  /** A row for each attribute of each record. */
  private readonly cells = {
    attributes: new IntList(),
    records: new IntList(),
    codes: new IntList(),
  };
  /** A row for each time that a record has a value. */
  private readonly postings = { ids: new IntList(), records: new IntList() };

  constructor(build: SegmentBuild) {
    this.build = build;
  }

  get distinct(): number {
    return this.keys.length;
  }

  addRecord({ attributes }: StoredRecord, record: number): void {
    this.recordCount++;
    for (const [name, value] of attributes) {
      const draft = this.draftOf(name);
      const id = this.idOf(draft, value);
      this.cells.attributes.push(draft.number);
      this.cells.records.push(record);
      this.cells.codes.push(this.codes.items[id]);
      this.addPosting(draft.anyValue, record);
      if (!Array.isArray(value)) this.addPosting(id, record);
      else for (const item of value) this.addPosting(this.idOf(draft, item), record);
    }
  }

  async finish(out: ByteWriter): Promise<AttributesHeader> {
    const columns = await this.writeColumns(out);
    return { recordCount: this.recordCount, columns, buckets: await this.writePostings(out) };
  }

  private draftOf(name: string): AttributeDraft {
    const known = this.drafts.get(name);
    if (known) return known;
    const draft = { number: this.drafts.size, ids: new Map(), anyValue: this.keys.length };
    this.drafts.set(name, draft);
    this.addId(draft, ANY_VALUE);
    return draft;
  }

  private idOf(draft: AttributeDraft, value: Value): number {
    const json = JSON.stringify(value);
    return draft.ids.get(json) ?? this.addId(draft, json);
  }

  private addId({ number, ids }: AttributeDraft, json: string): number {
    const id = this.keys.length;
    this.keys.push(postingsKey(number, json));
    this.codes.push(ids.size);
    ids.set(json, id);
    return id;
  }

  private addPosting(id: number, record: number): void {
    this.postings.ids.push(id);
    this.postings.records.push(record);
  }

  /** A column is its values as JSON, and then a gap and a code for each record that has one. */
  private async writeColumns(out: ByteWriter): Promise<AttributesHeader['columns']> {
    const { cells, drafts } = this;
    const { pacer } = this.build;
    const rows = [cells.records.view(), cells.codes.view()];
    const { starts, columns } = await groupByKey(cells.attributes.view(), drafts.size, rows, pacer);
    const [records, codes] = columns;
    const written: AttributesHeader['columns'] = [];
    for (const [name, { number, ids }] of drafts) {
      if (pacer.due()) await pacer.rest();
      const range = out.section(() => {
        // Code 0 is that of ANY_VALUE, whose empty text leaves room for a placeholder.
        out.sizedText(`[null${[...ids.keys()].join()}]`);
        for (let row = starts[number]; row < starts[number + 1]; row++) {
          out.varint(row > starts[number] ? records[row] - records[row - 1] : records[row]);
          out.varint(codes[row]);
        }
      });
      written.push([name, range]);
    }
    return written;
  }

  /** The lists come first. An entry of the hash table is a key, and its list's offset and size. */
  private async writePostings(out: ByteWriter): Promise<AttributesHeader['buckets']> {
    const { keys, postings } = this;
    const { pacer } = this.build;
    const rows = [postings.records.view()];
    const { starts, columns } = await groupByKey(postings.ids.view(), keys.length, rows, pacer);
    const offsets = new Int32Array(keys.length + 1).fill(out.length);
    const entries = new HashRows();
    await pacer.inSteps(keys.length, LISTS_AT_ONCE, (from, to) => {
      for (let id = from; id < to; id++) {
        this.writeList(out, columns[0], starts[id], starts[id + 1]);
        offsets[id + 1] = out.length;
        entries.add(bucketHash(keys[id]), id, 0);
      }
    });
    const sorted = await entries.sort(pacer);
    const writeEntry = (row: number): void => {
      const id = sorted.key(row);
      out.sizedText(keys[id]);
      out.varint(offsets[id]);
      out.varint(offsets[id + 1] - offsets[id]);
    };
    return writeBuckets(out, sorted, writeEntry, pacer);
  }

  /** A common value gets a bitmap, which a restriction can use without decoding it. */
  private writeList(out: ByteWriter, records: Int32Array, from: number, to: number): void {
    const start = out.length;
    out.gaps(records, from, to);
    if ((out.length - start) * BITMAP_SURPLUS < bitmapSize(this.recordCount)) return;
    out.length = start;
    out.raw(RecordSet.none(this.recordCount).with(records.subarray(from, to)).toBitmap());
  }
}
