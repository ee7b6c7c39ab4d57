import { type Scalar, valueKey } from '../../../model/values/values';
import { readBucket } from '../../encoding/buckets';
import { bucketHash } from '../../encoding/hash';
import { RecordSet } from '../../encoding/record-set';
import type { Range } from '../../pages/blob';
import type { BlobReader } from '../../pages/blob-reader';
import { readEach } from '../../pages/missing-pages';
import type { SegmentComponent } from '../../segment/component';
import { AttributeColumn } from './attribute-column';
import {
  ANY_VALUE,
  type AttributesHeader,
  bitmapSize,
  hasPostings,
  postingsKey,
} from './attributes-layout';
import { AttributesWriter } from './attributes-writer';

const BYTES_PER_COLUMN = 200;

/** The attributes of a segment: the value for each record, and the records for each value. */
export class Attributes {
  readonly bytes: number;
  private readonly blob: BlobReader;
  private readonly header: AttributesHeader;
  private readonly columns: Map<string, Range>;

  constructor(blob: BlobReader) {
    this.blob = blob;
    this.header = blob.header();
    this.columns = new Map(this.header.columns);
    this.bytes = this.columns.size * BYTES_PER_COLUMN;
  }

  /** For a name without dots. `undefined` if no record of the segment has it. */
  column(name: string): AttributeColumn | undefined {
    const range = this.columns.get(name);
    if (!range) return undefined;
    const [start] = range;
    return this.blob.decoded(
      start,
      (blob) => new AttributeColumn(blob, range, this.header.recordCount),
    );
  }

  /** Whether any record may have a value at a path, which has no array index. */
  has(path: string): boolean {
    return !hasPostings(path) || this.listOf(postingsKey(path, ANY_VALUE)) !== undefined;
  }

  /**
   * The records that `{ [path]: { $in: items } }` matches in MongoDB. No column is read. The path
   * must have postings and no array index, and no dot if an item is null.
   */
  recordsWith(path: string, items: readonly Scalar[]): RecordSet {
    const { recordCount } = this.header;
    const records = RecordSet.none(recordCount);
    // In MongoDB, null also matches a record that lacks the path.
    if (items.includes(null)) {
      const present = RecordSet.none(recordCount);
      this.addPostings(postingsKey(path, ANY_VALUE), present);
      records.addAll(RecordSet.all(recordCount).minus(present));
    }
    readEach(items, (item) => this.addPostings(postingsKey(path, valueKey(item)), records));
    return records;
  }

  private listOf(key: string): Range | undefined {
    const entries = readBucket(this.blob, this.header.buckets, bucketHash(key));
    while (!entries.done) {
      const matches = entries.sizedText() === key;
      const start = entries.varint();
      const size = entries.varint();
      if (matches) return [start, start + size];
    }
    return undefined;
  }

  private addPostings(key: string, records: RecordSet): void {
    const range = this.listOf(key);
    if (!range) return;
    const [start, end] = range;
    const list = this.blob.read(start, end);
    const size = end - start;
    if (size === bitmapSize(this.header.recordCount)) {
      records.addAll(RecordSet.fromBitmap(list.raw(size)));
      return;
    }
    for (let record = 0; !list.done;) {
      record += list.varint();
      records.add(record);
    }
  }
}

export const ATTRIBUTES: SegmentComponent<Attributes> = {
  collection: 'columns.attributes',
  version: '4',
  writer: (build) => new AttributesWriter(build),
  open: (blob) => new Attributes(blob),
};
