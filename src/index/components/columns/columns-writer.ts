import type { StoredRecord } from '../../../model/record';
import { ByteWriter } from '../../encoding/bytes';
import { hashBase } from '../../encoding/hash';
import type { Range } from '../../pages/blob';
import type { ComponentWriter, SegmentBuild } from '../../segment/component';
import type { RecordTableHeader } from './record-table';

export interface ColumnsHeader extends RecordTableHeader {
  shapeCount: number;
  fields: [type: string, path: string][];
  shapes: Range;
  documents: Range;
}

/** Writes what `Columns` reads: a section each for the records, the shapes and the documents. */
export class ColumnsWriter implements ComponentWriter {
  private readonly build: SegmentBuild;
  private readonly records = new ByteWriter();
  private recordCount = 0;

  constructor(build: SegmentBuild) {
    this.build = build;
  }

  addRecord({ base, documents }: StoredRecord, _: number, lineBytes: number): void {
    this.records.int32(hashBase(base));
    this.records.varint(lineBytes);
    this.records.varint(documents.length);
    this.recordCount++;
  }

  async finish(out: ByteWriter): Promise<ColumnsHeader> {
    const draft = this.build.documents;
    const { shapeFields, shapePlaces, shapeLanguages, shapeLengths } = draft;
    const records = out.section(() => out.raw(this.records.finish()));
    const shapes = out.section(() => {
      for (const column of [shapeFields, shapePlaces, shapeLanguages, shapeLengths]) {
        for (let shape = 0; shape < column.length; shape++) out.varint(column.items[shape]);
      }
    });
    const documents = out.section(() => {
      for (let document = 0; document < draft.count; document++) {
        out.varint(draft.shapes.items[document]);
        out.varint(draft.positions.items[document]);
      }
    });
    return {
      recordCount: this.recordCount,
      documentCount: draft.count,
      shapeCount: shapeFields.length,
      fields: draft.fields,
      records,
      shapes,
      documents,
    };
  }
}
