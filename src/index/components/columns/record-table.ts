import { HashChains } from '../../encoding/hash-chains';
import type { Range } from '../../pages/blob';
import type { BlobReader } from '../../pages/blob-reader';

/** The part of the columns' header that every format has. */
export interface RecordTableHeader {
  recordCount: number;
  documentCount: number;
  records: Range;
}

/** For each record: its base's hash, where its line is, and which documents it has. */
export class RecordTable {
  readonly count: number;
  readonly hashes: Int32Array;
  /** Each record's first document, and then the number of documents. */
  readonly firstDocuments: Int32Array;
  private readonly offsets: Int32Array;
  private chains: HashChains | undefined;

  constructor(blob: BlobReader, header = blob.header<RecordTableHeader>()) {
    const input = blob.read(...header.records);
    const count = header.recordCount;
    const hashes = new Int32Array(count);
    const offsets = new Int32Array(count + 1);
    const firstDocuments = new Int32Array(count + 1);
    for (let record = 0; record < count; record++) {
      hashes[record] = input.int32();
      offsets[record + 1] = offsets[record] + input.varint();
      firstDocuments[record + 1] = firstDocuments[record] + input.varint();
    }
    if (firstDocuments[count] !== header.documentCount) throw blob.damaged();
    this.count = count;
    this.hashes = hashes;
    this.offsets = offsets;
    this.firstDocuments = firstDocuments;
  }

  /** Where a record's line is in the records blob, without its line end. */
  lineRange(record: number): Range {
    return [this.offsets[record], this.offsets[record + 1] - 1];
  }

  /** The records whose base has this hash. Records of many types can share a base. */
  withHash(hash: number): number[] {
    this.chains ??= new HashChains(this.hashes);
    return this.chains.placesOf(hash);
  }
}
