import { ByteWriter, fixedWidth } from '../../encoding/bytes';
import type { DocumentsDraft } from '../../segment/documents-draft';
import { LEADING, POSTINGS_PER_BLOCK, REPEATED, WIDTH_BITS } from './postings';

/** Every occurrence of a segment's terms: term by term, and each term's in order. */
export interface Occurrences {
  documents: Int32Array;
  positions: Int32Array;
}

function widthFor(values: Int32Array, from: number, to: number): number {
  let usedBits = 0;
  for (let i = from; i < to; i++) usedBits |= values[i];
  return fixedWidth(usedBits);
}

/** Writes what `PostingsReader` reads, for the occurrences `[from, to)` of one term at a time. */
export class PostingsWriter {
  private readonly occurrences: Occurrences;
  private readonly draft: DocumentsDraft;
  private readonly block = new ByteWriter();
  /** The columns of the block that is being written. */
  private readonly gaps = new Int32Array(POSTINGS_PER_BLOCK);
  private readonly shapes = new Int32Array(POSTINGS_PER_BLOCK);
  private readonly frequencies = new Int32Array(POSTINGS_PER_BLOCK);

  constructor(occurrences: Occurrences, draft: DocumentsDraft) {
    this.occurrences = occurrences;
    this.draft = draft;
  }

  /** Writes a term's positions, and gives the width of each in bytes. */
  writePositions(out: ByteWriter, from: number, to: number): number {
    const { positions } = this.occurrences;
    const width = widthFor(positions, from, to);
    out.fixedAll(positions, from, to, width);
    return width;
  }

  /** Writes a term's postings, and gives their number. */
  writePostings(out: ByteWriter, from: number, to: number): number {
    const { documents } = this.occurrences;
    let count = 1;
    for (let i = from + 1; i < to; i++) if (documents[i] !== documents[i - 1]) count++;
    if (count <= POSTINGS_PER_BLOCK) this.writeBlock(out, from, to, 0);
    else this.writeSkippable(out, from, to);
    return count;
  }

  /** A block's header is the gap to its last record, its number of positions and its size. */
  private writeSkippable(out: ByteWriter, from: number, to: number): void {
    const { block } = this;
    let record = 0;
    while (from < to) {
      block.length = 0;
      const end = this.writeBlock(block, from, to, record);
      const lastRecord = this.draft.records.items[this.occurrences.documents[end - 1]];
      out.varint(lastRecord - record);
      out.varint(end - from);
      out.varint(block.length);
      out.raw(block.finish());
      record = lastRecord;
      from = end;
    }
  }

  /** Writes as many postings as a block holds, and gives the first occurrence that is left. */
  private writeBlock(out: ByteWriter, from: number, to: number, previousRecord: number): number {
    const { documents, positions } = this.occurrences;
    const { gaps, shapes, frequencies } = this;
    const records = this.draft.records.items;
    const documentShapes = this.draft.shapes.items;
    let count = 0;
    for (; count < POSTINGS_PER_BLOCK && from < to; count++) {
      const document = documents[from];
      let frequency = 1;
      while (from + frequency < to && documents[from + frequency] === document) frequency++;
      // Doubling frees the low bit for a flag.
      gaps[count] = (records[document] - previousRecord) * 2 + (frequency > 1 ? REPEATED : 0);
      shapes[count] = documentShapes[document] * 2 + (positions[from] === 0 ? LEADING : 0);
      frequencies[count] = frequency;
      previousRecord = records[document];
      from += frequency;
    }
    const gapWidth = widthFor(gaps, 0, count);
    const shapeWidth = widthFor(shapes, 0, count);
    out.fixed((shapeWidth << WIDTH_BITS) | gapWidth, 1);
    out.fixedAll(gaps, 0, count, gapWidth);
    out.fixedAll(shapes, 0, count, shapeWidth);
    for (let i = 0; i < count; i++) if (frequencies[i] > 1) out.varint(frequencies[i]);
    return from;
  }
}
