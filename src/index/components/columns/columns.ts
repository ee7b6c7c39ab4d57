import { analyserVersion } from '../../../analysis/version';
import { COLUMNS_COLLECTION } from '../../../store/store';
import { firstNotBelow } from '../../encoding/binary-search';
import { RecordSet } from '../../encoding/record-set';
import type { BlobReader } from '../../pages/blob-reader';
import type { SegmentComponent } from '../../segment/component';
import { type ColumnsHeader, ColumnsWriter } from './columns-writer';
import { RecordTable } from './record-table';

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
}

const BYTES_PER_RECORD = 24;
const BYTES_PER_DOCUMENT = 8;
const BYTES_PER_SHAPE = 16;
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
  };
}

/** What a segment knows of each record and document, as arrays. */
export class Columns {
  readonly bytes: number;
  readonly records: RecordTable;
  /** Every record, the deleted ones too. */
  readonly all: RecordSet;
  readonly fields: Field[];
  readonly shapes: Shapes;
  /** Each document's shape. */
  readonly documentShapes: Int32Array;
  /** How many positions the segment has before each document, and then how many it has in all. */
  readonly firstPositions: Int32Array;
  // A search asks every segment about a field in one step, so these are not left until it does.
  private readonly fieldNumbers = new Map<string, number>();
  private readonly numbersByType = new Map<string, number[]>();

  constructor(blob: BlobReader) {
    const header = blob.header<ColumnsHeader>();
    const { recordCount, documentCount, shapeCount } = header;
    // The sections are adjacent, so this asks for all missing pages at once.
    blob.read(0, blob.blob.head);
    const input = blob.read(...header.documents);
    this.records = new RecordTable(blob, header);
    this.all = RecordSet.all(recordCount);
    this.shapes = readShapes(blob, header);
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
    const documentShapes = new Int32Array(documentCount);
    const firstPositions = new Int32Array(documentCount + 1);
    for (let document = 0; document < documentCount; document++) {
      documentShapes[document] = input.varint();
      firstPositions[document + 1] = firstPositions[document] + input.varint();
    }
    this.documentShapes = documentShapes;
    this.firstPositions = firstPositions;
    this.bytes =
      recordCount * BYTES_PER_RECORD +
      documentCount * BYTES_PER_DOCUMENT +
      shapeCount * BYTES_PER_SHAPE +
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

  typeOf(record: number): string {
    return this.fields[this.shapes.fields[this.shapeAt(record, 0)]].type;
  }

  /** The shape of a record's document. */
  shapeAt(record: number, place: number): number {
    return this.documentShapes[this.records.firstDocuments[record] + place];
  }

  /** The number of the document that a posting is in. */
  documentOf(record: number, shape: number): number {
    return this.records.firstDocuments[record] + this.shapes.places[shape];
  }

  /** The number of positions in a posting's document. */
  positionsIn(record: number, shape: number): number {
    const document = this.documentOf(record, shape);
    return this.firstPositions[document + 1] - this.firstPositions[document];
  }

  /** The record that a document belongs to. The caller knows that it is `from` or a later one. */
  recordOf(document: number, from: number): number {
    const { firstDocuments, count } = this.records;
    // No record is without a document, which bounds how far on it can be.
    const end = Math.min(count, from + document - firstDocuments[from] + 1);
    return firstNotBelow(from, end, (record) => firstDocuments[record + 1] <= document);
  }
}

export const COLUMNS: SegmentComponent<Columns> = {
  collection: COLUMNS_COLLECTION,
  get version() {
    return analyserVersion();
  },
  writer: (build) => new ColumnsWriter(build),
  open: (blob) => new Columns(blob),
};
