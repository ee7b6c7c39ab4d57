import mapValues from 'lodash/mapValues';
import {
  analyserVersion,
  earlierAnalyserVersion,
  underEarlierAnalyser,
} from '../../../analysis/version';
import { COLUMNS_COLLECTION } from '../../../store/store';
import { StoredNumbers } from '../../encoding/stored-numbers';
import type { Range } from '../../pages/blob';
import type { BlobReader } from '../../pages/blob-reader';
import type { SegmentComponent } from '../../segment/component';
import { findHashes, type Hit } from './base-table';
import {
  type ColumnArrays,
  type ColumnsHeader,
  ColumnsWriter,
  startsOf,
  typesIn,
} from './columns-writer';
import { DocumentPositions, DocumentShapes } from './documents';
import { type EarlierHeader, isEarlier, readEarlierRecords, transcode } from './format-2';

/** A path of a type. */
export interface Field {
  type: string;
  path: string;
  /** Equal for equal fields of any segments. */
  key: string;
}

/**
 * A shape is all that scoring needs to know of a document. A segment has few distinct ones, so each
 * posting names its document's shape, and scoring never has to look the document up.
 */
export interface Shapes {
  count: number;
  fields: Int32Array;
  /** The document's number within its record. */
  places: Int32Array;
  /** Indexes into `LANGUAGES`. */
  languages: Int32Array;
  /** In words. */
  lengths: Int32Array;
  /** How many documents have it, those of deleted records included. */
  documents: Int32Array;
}

const BYTES_OF_ARRAYS = 3000;
const BYTES_PER_SHAPE = 20;
const BYTES_PER_FIELD = 250;

function readShapes(blob: BlobReader, { shapeCount, shapes }: ColumnsHeader): Shapes {
  const input = blob.read(...shapes);
  const column = (): Int32Array => new Int32Array(shapeCount).map(() => input.varint());
  return {
    count: shapeCount,
    fields: column(),
    places: column(),
    languages: column(),
    lengths: column(),
    documents: column(),
  };
}

/**
 * What a segment knows of each record and document. Only its fields and shapes are in memory, and an
 * operation loads what it needs of the arrays.
 */
export class Columns {
  readonly bytes: number;
  readonly fields: Field[];
  /** By the numbers in `arrays.types`. */
  readonly types: string[];
  readonly shapes: Shapes;
  readonly arrays: ColumnArrays<StoredNumbers>;
  /** The most documents that a record has. */
  private readonly placeCount: number;
  // A search asks every segment about a field in one step, so these are not left until it does.
  private readonly fieldNumbers = new Map<string, number>();
  private readonly numbersByType = new Map<string, number[]>();

  /** `heldBytes` is the size of a blob that only this keeps in memory. */
  constructor(blob: BlobReader, header: ColumnsHeader, heldBytes = 0) {
    this.shapes = readShapes(blob, header);
    this.arrays = mapValues(header.arrays, (layout) => new StoredNumbers(blob, layout));
    this.placeCount = this.shapes.places.reduce((most, place) => Math.max(most, place), 0) + 1;
    this.types = typesIn(header.fields);
    this.fields = header.fields.map(([type, path]) => ({
      type,
      path,
      key: `${type.length}:${type}${path}`,
    }));
    this.fields.forEach(({ type, key }, number) => {
      this.fieldNumbers.set(key, number);
      if (!this.numbersByType.has(type)) this.numbersByType.set(type, []);
      this.numbersByType.get(type)!.push(number);
    });
    this.bytes =
      heldBytes +
      BYTES_OF_ARRAYS +
      header.shapeCount * BYTES_PER_SHAPE +
      this.fields.length * BYTES_PER_FIELD;
  }

  /** The number of a field in this segment, if it has it. */
  numberOf({ key }: Field): number | undefined {
    return this.fieldNumbers.get(key);
  }

  /** The numbers of a type's fields in this segment. */
  numbersOfType(type: string): number[] {
    return this.numbersByType.get(type) ?? [];
  }

  /** How many records have the type, the deleted ones too. */
  countOfType(type: string): number {
    const { count, fields, places, documents } = this.shapes;
    let records = 0;
    for (let shape = 0; shape < count; shape++) {
      if (places[shape] === 0 && this.fields[fields[shape]].type === type)
        records += documents[shape];
    }
    return records;
  }

  /** Tells a posting's document from the others of the segment. It reads no page, and may pass 2^31. */
  documentKey(record: number, shape: number): number {
    return record * this.placeCount + this.shapes.places[shape];
  }

  // The methods below read pages.

  /** Gives the function that tells the type of each of these records. */
  typesOf(records: Int32Array): (record: number) => string {
    const numbers = this.arrays.types.load(records);
    return (record) => this.types[numbers.at(record)];
  }

  shapesOf(records: Int32Array): DocumentShapes {
    return new DocumentShapes(this, records);
  }

  /** For the postings that have these records and shapes. */
  positionsOf(records: Int32Array, shapes: Int32Array): DocumentPositions {
    return new DocumentPositions(this, records, shapes);
  }

  /** Where a record's line is in the records blob, without its line end. */
  lineRange(record: number): Range {
    const { lineStarts } = this.arrays;
    return [lineStarts.read(record), lineStarts.read(record + 1) - 1];
  }

  /** The records whose bases have these hashes. Records of many types can share a base. */
  withHashes(hashes: Int32Array): Hit[] {
    return findHashes(this.arrays, hashes);
  }
}

/** Where each record's line starts, and where the last one ends. It reads columns of any version whole. */
export function lineStartsIn(blob: BlobReader): { at(record: number): number | undefined } {
  const header = blob.header<ColumnsHeader | EarlierHeader>();
  if (isEarlier(header)) return startsOf(readEarlierRecords(blob, header).lineSizes);
  return new StoredNumbers(blob, header.arrays.lineStarts).loadAll();
}

/** Raise this with any change to the bytes of the columns alone. Those of format 2 have none. */
const LAYOUT_VERSION = 1;
let version: string | undefined;

export const COLUMNS: SegmentComponent<Columns> = {
  collection: COLUMNS_COLLECTION,
  get version() {
    version ??= `${analyserVersion()}.${LAYOUT_VERSION}`;
    return version;
  },
  get earlier() {
    return [earlierAnalyserVersion(), underEarlierAnalyser(this.version)];
  },
  writer: (build) => new ColumnsWriter(build),
  open(blob) {
    const header = blob.header<ColumnsHeader | EarlierHeader>();
    if (!isEarlier(header)) return new Columns(blob, header);
    const [inMemory, ownHeader] = transcode(blob, header);
    return new Columns(inMemory, ownHeader, inMemory.blob.bytes);
  },
};
