import type { Scalar, Value } from '../../model/values';
import { readBucket } from '../encoding/buckets';
import { bucketHash } from '../encoding/hash';
import { RecordSet } from '../encoding/record-set';
import type { BlobReader } from '../pages/blob-reader';
import { readEach } from '../pages/missing-pages';
import type { SegmentComponent } from '../segment/component';
import { ANY_VALUE, type AttributesHeader, bitmapSize, postingsKey } from './attributes-layout';
import { AttributesWriter } from './attributes-writer';

/** One attribute of every record, for sorting, counting and testing. */
export interface AttributeColumn {
  bytes: number;
  /** The distinct values, after `undefined` for a record that lacks the attribute. */
  values: (Value | undefined)[];
  /** Each record's place in `values`. */
  codes: Int32Array;
}

/** The attributes of a segment: the value for each record, and the records for each value. */
export class Attributes {
  readonly bytes: number;
  private readonly blob: BlobReader;
  private readonly header: AttributesHeader;
  private readonly numbers: Map<string, number>;

  constructor(blob: BlobReader) {
    this.blob = blob;
    this.header = blob.header();
    this.numbers = new Map(this.header.columns.map(([name], number) => [name, number]));
    this.bytes = this.numbers.size * 200;
  }

  /** `undefined` if no record of the segment has the attribute. */
  column(name: string): AttributeColumn | undefined {
    const number = this.numbers.get(name);
    if (number === undefined) return undefined;
    const [start, end] = this.header.columns[number][1];
    return this.blob.decoded(start, (blob) => {
      const input = blob.read(start, end);
      const values = JSON.parse(input.sizedText()) as AttributeColumn['values'];
      values[0] = undefined;
      const codes = new Int32Array(this.header.recordCount);
      for (let record = 0; !input.done;) {
        record += input.varint();
        codes[record] = input.varint();
      }
      return { values, codes, bytes: codes.byteLength + values.length * 32 + end - start };
    });
  }

  /** The records that `{ [name]: { $in: items } }` matches in MongoDB. No column is read. */
  recordsWith(name: string, items: readonly Scalar[]): RecordSet {
    const { recordCount } = this.header;
    const number = this.numbers.get(name);
    const records = RecordSet.none(recordCount);
    if (items.includes(null)) {
      const present = RecordSet.none(recordCount);
      if (number !== undefined) this.addPostings(postingsKey(number, ANY_VALUE), present);
      records.addAll(RecordSet.all(recordCount).minus(present));
    }
    if (number === undefined) return records;
    readEach(items, (item) => this.addPostings(postingsKey(number, JSON.stringify(item)), records));
    return records;
  }

  private addPostings(key: string, records: RecordSet): void {
    const entries = readBucket(this.blob, this.header.buckets, bucketHash(key));
    while (!entries.done) {
      const matches = entries.sizedText() === key;
      const start = entries.varint();
      const size = entries.varint();
      if (!matches) continue;
      const list = this.blob.read(start, start + size);
      if (size === bitmapSize(this.header.recordCount)) {
        records.addAll(RecordSet.fromBitmap(list.raw(size)));
      }
      for (let record = 0; !list.done;) {
        record += list.varint();
        records.add(record);
      }
      return;
    }
  }
}

export const ATTRIBUTES: SegmentComponent<Attributes> = {
  collection: 'columns.attributes',
  version: '2',
  writer: (build) => new AttributesWriter(build),
  open: (blob) => new Attributes(blob),
};
