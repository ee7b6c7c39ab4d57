import type { StoredRecord } from '../../../model/record';
import { IntList } from '../../encoding/building/int-list';
import type { ByteWriter } from '../../encoding/bytes';
import { hashBase } from '../../encoding/hash';
import { type NumbersLayout, writeInts } from '../../encoding/stored-numbers';
import type { Range } from '../../pages/blob';
import type { ComponentWriter, SegmentBuild } from '../../segment/component';
import { type BaseTable, baseTableOf } from './base-table';

/** Those that say where something starts have one more number, for the end of the last. */
export interface ColumnArrays<Numbers> extends BaseTable<Numbers> {
  /** By record: the offset of its line, the number of its type, and its first document. */
  lineStarts: Numbers;
  types: Numbers;
  firstDocuments: Numbers;
  /** By document: its record, its shape, and how many positions the segment has before it. */
  documentRecords: Numbers;
  documentShapes: Numbers;
  firstPositions: Numbers;
}

export interface ColumnsHeader {
  shapeCount: number;
  fields: [type: string, path: string][];
  /** Columns of varints: each shape's field, place, language, length and number of documents. */
  shapes: Range;
  arrays: ColumnArrays<NumbersLayout>;
}

/** What the columns are made from. */
export interface ColumnsSource {
  fields: ColumnsHeader['fields'];
  /** By shape. */
  shapes: [fields: Int32Array, places: Int32Array, languages: Int32Array, lengths: Int32Array];
  /** By record. */
  hashes: Int32Array;
  lineSizes: Int32Array;
  documentCounts: Int32Array;
  /** By document. */
  documentShapes: Int32Array;
  positionCounts: Int32Array;
}

/** Types are numbered in the order of their first fields. */
export function typesIn(fields: ColumnsHeader['fields']): string[] {
  return [...new Set(fields.map(([type]) => type))];
}

/** Where each of some runs starts, given their sizes, and then where the last ends. */
export function startsOf(sizes: Int32Array): Int32Array {
  const starts = new Int32Array(sizes.length + 1);
  for (let i = 0; i < sizes.length; i++) starts[i + 1] = starts[i] + sizes[i];
  return starts;
}

function arraysOf(source: ColumnsSource): ColumnArrays<Int32Array> {
  const { fields, hashes, documentShapes } = source;
  const [shapeFields] = source.shapes;
  const typeNumbers = new Map(typesIn(fields).map((type, number) => [type, number]));
  const fieldTypes = fields.map(([type]) => typeNumbers.get(type)!);
  const firstDocuments = startsOf(source.documentCounts);
  const types = new Int32Array(hashes.length);
  const documentRecords = new Int32Array(documentShapes.length);
  for (let record = 0, document = 0; record < hashes.length; record++) {
    types[record] = fieldTypes[shapeFields[documentShapes[document]]];
    while (document < firstDocuments[record + 1]) documentRecords[document++] = record;
  }
  return {
    ...baseTableOf(hashes),
    lineStarts: startsOf(source.lineSizes),
    firstPositions: startsOf(source.positionCounts),
    documentRecords,
    types,
    firstDocuments,
    documentShapes,
  };
}

/** Writes what `Columns` reads, and gives the header. It yields wherever its caller may rest. */
export function* writeColumns(
  out: ByteWriter,
  source: ColumnsSource,
): Generator<void, ColumnsHeader> {
  const arrays = {} as ColumnsHeader['arrays'];
  for (const [name, values] of Object.entries(arraysOf(source))) {
    yield;
    arrays[name as keyof typeof arrays] = writeInts(out, values);
  }
  const { fields, documentShapes } = source;
  const counts = new Int32Array(source.shapes[0].length);
  for (let i = 0; i < documentShapes.length; i++) counts[documentShapes[i]]++;
  const shapes = out.section(() => {
    for (const column of [...source.shapes, counts]) for (const value of column) out.varint(value);
  });
  return { shapeCount: counts.length, fields, shapes, arrays };
}

export class ColumnsWriter implements ComponentWriter {
  private readonly build: SegmentBuild;
  private readonly hashes = new IntList();
  private readonly lineSizes = new IntList();
  private readonly documentCounts = new IntList();

  constructor(build: SegmentBuild) {
    this.build = build;
  }

  addRecord({ base, documents }: StoredRecord, _: number, lineBytes: number): void {
    this.hashes.push(hashBase(base));
    this.lineSizes.push(lineBytes);
    this.documentCounts.push(documents.length);
  }

  async finish(out: ByteWriter): Promise<ColumnsHeader> {
    const { documents: draft, pacer } = this.build;
    const { shapeFields, shapePlaces, shapeLanguages, shapeLengths } = draft;
    const steps = writeColumns(out, {
      fields: draft.fields,
      shapes: [shapeFields.view(), shapePlaces.view(), shapeLanguages.view(), shapeLengths.view()],
      hashes: this.hashes.view(),
      lineSizes: this.lineSizes.view(),
      documentCounts: this.documentCounts.view(),
      documentShapes: draft.shapes.view(),
      positionCounts: draft.positions.view(),
    });
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (pacer.due()) await pacer.rest();
    }
  }
}
