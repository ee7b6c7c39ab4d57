import { type Scalar, valueKey } from '../../../model/values/values';
import { readBucket } from '../../encoding/buckets';
import { bucketHash } from '../../encoding/hash';
import { RecordSet } from '../../encoding/record-set';
import { ValueList } from '../../encoding/token-table';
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
    const keys = items.map((item) => postingsKey(path, valueKey(item)));
    if (items.length === 1 && items[0] !== null) return this.recordsUnder(keys[0]);
    const records = RecordSet.none(recordCount);
    // In MongoDB, null also matches a record that lacks the path.
    if (items.includes(null)) {
      const present = this.recordsUnder(postingsKey(path, ANY_VALUE));
      records.addAll(RecordSet.all(recordCount).minus(present));
    }
    readEach(keys, (key) => {
      const postings = this.postingsUnder(key);
      if (postings instanceof RecordSet) records.addAll(postings);
      else records.addEach(postings, postings.length);
    });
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

  private recordsUnder(key: string): RecordSet {
    const postings = this.postingsUnder(key);
    return postings instanceof RecordSet ? postings : RecordSet.fromList(postings);
  }

  /** As they are stored: many records as bits, and few as a list. */
  private postingsUnder(key: string): RecordSet | Int32Array {
    const [start, end] = this.listOf(key) ?? [0, 0];
    const bytes = this.blob.read(start, end).raw(end - start);
    const isBitmap = bytes.length === bitmapSize(this.header.recordCount);
    return isBitmap ? RecordSet.fromBitmap(bytes) : new ValueList(bytes).decode();
  }
}

export const ATTRIBUTES: SegmentComponent<Attributes> = {
  collection: 'columns.attributes',
  version: '4',
  writer: (build) => new AttributesWriter(build),
  open: (blob) => new Attributes(blob),
};
