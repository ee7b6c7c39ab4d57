import { ByteWriter, fixedWidth } from '../encoding/bytes';
import type { DocumentsDraft } from '../segment/documents-draft';
import { POSTINGS_PER_BLOCK } from './postings';

/** Every occurrence of a segment's terms: term by term, and each term's in order. */
export interface Occurrences {
  documents: Int32Array;
  positions: Int32Array;
}

/** Writes what `PostingsReader` reads, for the occurrences `[from, to)` of one term at a time. */
export class PostingsWriter {
  private readonly occurrences: Occurrences;
  private readonly draft: DocumentsDraft;
  private readonly block = new ByteWriter();

  constructor(occurrences: Occurrences, draft: DocumentsDraft) {
    this.occurrences = occurrences;
    this.draft = draft;
  }

  /** Gives the width of each position in bytes. */
  writePositions(out: ByteWriter, from: number, to: number): number {
    const { positions } = this.occurrences;
    let usedBits = 0;
    for (let i = from; i < to; i++) usedBits |= positions[i];
    const width = fixedWidth(usedBits);
    out.fixedAll(positions, from, to, width);
    return width;
  }

  /** Gives the number of postings. */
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

  /**
   * A posting is the gap to its record, with a low bit for a term that is repeated; its document's
   * shape; and then, if that bit is set, the frequency. Gives the first occurrence that is left.
   */
  private writeBlock(out: ByteWriter, from: number, to: number, previousRecord: number): number {
    const { documents } = this.occurrences;
    const records = this.draft.records.items;
    const shapes = this.draft.shapes.items;
    for (let written = 0; written < POSTINGS_PER_BLOCK && from < to; written++) {
      const document = documents[from];
      let frequency = 1;
      while (from + frequency < to && documents[from + frequency] === document) frequency++;
      out.varint((records[document] - previousRecord) * 2 + (frequency > 1 ? 1 : 0));
      out.varint(shapes[document]);
      if (frequency > 1) out.varint(frequency);
      previousRecord = records[document];
      from += frequency;
    }
    return from;
  }
}
