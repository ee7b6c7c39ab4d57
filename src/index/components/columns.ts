import type { Value } from '../../model/values';
import type { Blob, Range } from '../pages/blob';
import { ByteReader } from '../encoding/bytes';
import type { Decoder, Reader } from '../pages/reader';

/** A path of a type, with its number of documents and their total length in words. */
export type Field = [type: string, path: string, documents: number, length: number];

export interface ColumnsHeader {
  recordCount: number;
  documentCount: number;
  fields: Field[];
  records: Range;
  documents: Range;
  attributes: [name: string, range: Range][];
}

export interface RecordColumns {
  /** Of each record's base. */
  hashes: Int32Array;
  /** Where each record's line starts in the records blob, and the end. */
  offsets: Int32Array;
  /** Each record's first document, and the end. */
  firstDocuments: Int32Array;
  /** An open-addressed table of ordinal + 1 by hash, made by the first write that needs it. */
  byHash?: Int32Array;
}

/** The four numbers of a document lie side by side, so that scoring it reads one cache line. */
export const RECORD = 0;
export const FIELD = 1;
export const LENGTH = 2;
/** Its first position in the segment. One position is left free after each document. */
export const START = 3;
export const DOCUMENT_STRIDE = 4;

export interface AttributeColumn {
  /** The distinct values, after `undefined` for a record that lacks the attribute. */
  values: (Value | undefined)[];
  /** Each record's place in `values`. */
  codes: Int32Array;
}

export function readRecordColumns(reader: Reader, blob: Blob): RecordColumns | undefined {
  const header = reader.header<ColumnsHeader>(blob);
  if (!header) return undefined;
  const count = header.recordCount;
  const decoder: Decoder<RecordColumns> = {
    decode(bytes: Buffer): RecordColumns {
      const input = new ByteReader(bytes);
      const hashes = new Int32Array(count);
      const offsets = new Int32Array(count + 1);
      const firstDocuments = new Int32Array(count + 1);
      for (let record = 0; record < count; record++) {
        hashes[record] = input.int32();
        offsets[record + 1] = offsets[record] + input.varint();
        firstDocuments[record + 1] = firstDocuments[record] + input.varint();
      }
      return { hashes, offsets, firstDocuments, byHash: undefined };
    },
    weigh: () => count * 24,
  };
  return reader.decoded(blob, header.records, decoder);
}

/** A row for each document, and a last one whose `START` is the number of positions. */
export function readDocumentColumns(reader: Reader, blob: Blob): Int32Array | undefined {
  const header = reader.header<ColumnsHeader>(blob);
  if (!header) return undefined;
  const decoder: Decoder<Int32Array> = {
    decode(bytes: Buffer): Int32Array {
      const input = new ByteReader(bytes);
      const end = header.documentCount * DOCUMENT_STRIDE;
      const table = new Int32Array(end + DOCUMENT_STRIDE);
      for (let row = 0, record = -1; row < end; row += DOCUMENT_STRIDE) {
        const fieldAndFirst = input.varint();
        table[row + RECORD] = record += fieldAndFirst & 1;
        table[row + FIELD] = fieldAndFirst >>> 1;
        table[row + LENGTH] = input.varint();
        const positions = table[row + LENGTH] + input.varint();
        table[row + DOCUMENT_STRIDE + START] = table[row + START] + positions + 1;
      }
      return table;
    },
    weigh: (table) => table.byteLength,
  };
  return reader.decoded(blob, header.documents, decoder);
}

/** `null` if no record of the segment has the attribute. */
export function readAttribute(
  reader: Reader,
  blob: Blob,
  name: string,
): AttributeColumn | null | undefined {
  const header = reader.header<ColumnsHeader>(blob);
  if (!header) return undefined;
  const range = header.attributes.find((attribute) => attribute[0] === name)?.[1];
  if (!range) return null;
  const decoder: Decoder<AttributeColumn> = {
    decode(bytes: Buffer): AttributeColumn {
      const input = new ByteReader(bytes);
      const values = [undefined, ...(JSON.parse(input.sizedText()) as Value[])];
      const codes = new Int32Array(header.recordCount);
      for (let record = 0; !input.done;) {
        record += input.varint();
        codes[record] = input.varint();
      }
      return { values, codes };
    },
    weigh: ({ values, codes }, bytes) => codes.byteLength + values.length * 32 + bytes,
  };
  return reader.decoded(blob, range, decoder);
}

/** The records whose base has this hash. */
export function ordinalsWithHash(columns: RecordColumns, hash: number): number[] | undefined {
  const { hashes } = columns;
  const table = (columns.byHash ??= hashTable(hashes));
  const mask = table.length - 1;
  let ordinals: number[] | undefined;
  for (let at = hash & mask; table[at] !== 0; at = (at + 1) & mask) {
    if (hashes[table[at] - 1] === hash) (ordinals ??= []).push(table[at] - 1);
  }
  return ordinals;
}

function hashTable(hashes: Int32Array): Int32Array {
  const table = new Int32Array(2 ** Math.ceil(Math.log2(hashes.length * 2 + 1)));
  const mask = table.length - 1;
  for (let ordinal = 0; ordinal < hashes.length; ordinal++) {
    let at = hashes[ordinal] & mask;
    while (table[at] !== 0) at = (at + 1) & mask;
    table[at] = ordinal + 1;
  }
  return table;
}
