// Up to format 2, the columns were runs of varints, which can only be read whole.

import { ByteWriter } from '../../encoding/bytes';
import { localBlob, type Range } from '../../pages/blob';
import { BlobReader } from '../../pages/blob-reader';
import { type ColumnsHeader, type ColumnsSource, writeColumns } from './columns-writer';

/** Format 1 has only the counts and `records` in common with it. */
export interface EarlierHeader extends Pick<ColumnsHeader, 'shapeCount' | 'fields' | 'shapes'> {
  recordCount: number;
  documentCount: number;
  records: Range;
  documents: Range;
}

export function isEarlier(header: ColumnsHeader | EarlierHeader): header is EarlierHeader {
  return 'records' in header;
}

export function readEarlierRecords(
  blob: BlobReader,
  { records, recordCount, documentCount }: EarlierHeader,
): Pick<ColumnsSource, 'hashes' | 'lineSizes' | 'documentCounts'> {
  const input = blob.read(...records);
  const [hashes, lineSizes, documentCounts] = [0, 1, 2].map(() => new Int32Array(recordCount));
  let documents = 0;
  for (let record = 0; record < recordCount; record++) {
    hashes[record] = input.int32();
    lineSizes[record] = input.varint();
    documentCounts[record] = input.varint();
    documents += documentCounts[record];
  }
  if (documents !== documentCount) throw blob.damaged();
  return { hashes, lineSizes, documentCounts };
}

function sourceOf(blob: BlobReader, header: EarlierHeader): ColumnsSource {
  const { fields, shapeCount, documentCount } = header;
  // The sections are adjacent, so this asks for all missing pages at once.
  blob.read(0, blob.blob.head);
  const shapes = blob.read(...header.shapes);
  const column = (): Int32Array => new Int32Array(shapeCount).map(() => shapes.varint());
  const documents = blob.read(...header.documents);
  const documentShapes = new Int32Array(documentCount);
  const positionCounts = new Int32Array(documentCount);
  for (let document = 0; document < documentCount; document++) {
    documentShapes[document] = documents.varint();
    positionCounts[document] = documents.varint();
  }
  return {
    ...readEarlierRecords(blob, header),
    fields,
    shapes: [column(), column(), column(), column()],
    documentShapes,
    positionCounts,
  };
}

/** Columns of format 2 as a blob of today's layout in memory, with its header. */
export function transcode(blob: BlobReader, header: EarlierHeader): [BlobReader, ColumnsHeader] {
  const out = new ByteWriter();
  const steps = writeColumns(out, sourceOf(blob, header));
  let step = steps.next();
  while (!step.done) step = steps.next();
  const { collection, version } = blob.blob;
  // The copy leaves the writer's spare room behind.
  const data = Buffer.from(out.finish());
  const inMemory = localBlob({ collection, version, data, head: data.length });
  return [new BlobReader(inMemory, blob.cache), step.value];
}
