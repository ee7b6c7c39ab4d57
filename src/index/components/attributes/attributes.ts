import sumBy from 'lodash/sumBy';
import { splitPath } from '../../../model/attributes';
import { type Scalar, valueKey } from '../../../model/values/values';
import { readBucket } from '../../encoding/buckets';
import { bucketHash } from '../../encoding/hash';
import { RecordSet } from '../../encoding/record-set';
import { ValueList } from '../../encoding/token-table';
import type { Range } from '../../pages/blob';
import type { BlobReader } from '../../pages/blob-reader';
import { readEach } from '../../pages/missing-pages';
import type { SegmentComponent } from '../../segment/component';
import type { AttributeColumn } from './attribute-column';
import {
  ANY_VALUE,
  type AttributesHeader,
  bitmapSize,
  hasPostings,
  postingsKey,
} from './attributes-layout';
import { AttributesWriter } from './attributes-writer';
import { CommonColumn } from './common-column';
import { RareColumn } from './rare-column';

const BYTES_PER_RARE_COLUMN = 200;
const BYTES_PER_COMMON_COLUMN = 1000;

/** The attributes of a segment: the value for each record, and the records for each value. */
export class Attributes {
  readonly bytes: number;
  private readonly blob: BlobReader;
  private readonly header: AttributesHeader;
  private readonly columns: Map<string, CommonColumn | Range>;
  /** The hash tables of the common attributes. */
  private readonly buckets = new Map<string, Range>();

  constructor(blob: BlobReader) {
    this.blob = blob;
    this.header = blob.header();
    const { columns } = this.header;
    this.columns = new Map(
      columns.map(([name, layout]) => [
        name,
        Array.isArray(layout) ? layout : new CommonColumn(blob, layout),
      ]),
    );
    for (const [name, layout] of columns)
      if (!Array.isArray(layout)) this.buckets.set(name, layout.buckets);
    this.bytes = sumBy(columns, ([, layout]) =>
      Array.isArray(layout) ? BYTES_PER_RARE_COLUMN : BYTES_PER_COMMON_COLUMN,
    );
  }

  /** For a name without dots. `undefined` if no record of the segment has it. */
  column(name: string): AttributeColumn | undefined {
    const column = this.columns.get(name);
    if (!Array.isArray(column)) return column;
    const [start] = column;
    return this.blob.decoded(
      start,
      (blob) => new RareColumn(blob, column, this.header.recordCount),
    );
  }

  /** Whether any record may have a value at a path, which has no array index. */
  has(path: string): boolean {
    return !hasPostings(path) || this.listOf(path, ANY_VALUE) !== undefined;
  }

  /**
   * The records that `{ [path]: { $in: items } }` matches in MongoDB. No column is read. The path
   * must have postings and no array index, and no dot if an item is null.
   */
  recordsWith(path: string, items: readonly Scalar[]): RecordSet {
    const { recordCount } = this.header;
    const keys = items.map((item) => valueKey(item));
    if (items.length === 1 && items[0] !== null) return this.recordsUnder(path, keys[0]);
    const records = RecordSet.none(recordCount);
    // In MongoDB, null also matches a record that lacks the path.
    if (items.includes(null)) {
      const present = this.recordsUnder(path, ANY_VALUE);
      records.addAll(RecordSet.all(recordCount).minus(present));
    }
    readEach(keys, (key) => {
      const postings = this.postingsUnder(path, key);
      if (postings instanceof RecordSet) records.addAll(postings);
      else records.addEach(postings, postings.length);
    });
    return records;
  }

  private listOf(path: string, ofValue: string): Range | undefined {
    const key = postingsKey(path, ofValue);
    const buckets = this.buckets.get(splitPath(path).root) ?? this.header.buckets;
    const entries = readBucket(this.blob, buckets, bucketHash(key));
    while (!entries.done) {
      const matches = entries.sizedText() === key;
      const start = entries.varint();
      const size = entries.varint();
      if (matches) return [start, start + size];
    }
    return undefined;
  }

  private recordsUnder(path: string, key: string): RecordSet {
    const postings = this.postingsUnder(path, key);
    return postings instanceof RecordSet ? postings : RecordSet.fromList(postings);
  }

  /** As they are stored: many records as bits, and few as a list. */
  private postingsUnder(path: string, key: string): RecordSet | Int32Array {
    const [start, end] = this.listOf(path, key) ?? [0, 0];
    const bytes = this.blob.read(start, end).raw(end - start);
    const isBitmap = bytes.length === bitmapSize(this.header.recordCount);
    return isBitmap ? RecordSet.fromBitmap(bytes) : new ValueList(bytes).decode();
  }
}

export const ATTRIBUTES: SegmentComponent<Attributes> = {
  collection: 'columns.attributes',
  version: '5',
  earlier: ['4'],
  writer: (build) => new AttributesWriter(build),
  open: (blob) => new Attributes(blob),
};
