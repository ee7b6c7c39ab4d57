import { isOrdinary, stemIn, tokenIn } from '../../../analysis/word';
import type { ByteWriter } from '../../encoding/bytes';
import { TokenTableWriter } from '../../encoding/token-table';
import type { Range } from '../../pages/blob';
import type { ComponentWriter, SegmentBuild } from '../../segment/component';
import { PostingsWriter } from './postings-writer';
import { type DictionaryHeader, TERMS_PER_BLOCK } from './term-dictionary';

export interface TermsHeader extends DictionaryHeader {
  stems: Range;
}

/** What was written of the postings, or of the positions. Both arrays are by term number. */
interface Stream {
  /** Where each term's bytes start, and where the last one's end. */
  offsets: Int32Array;
  /** What writing them gave: the number of postings, or the width of the positions. */
  results: Int32Array;
}

/** Writes the postings, the positions, the dictionary and the table of stems, in that order. */
export class TermsWriter implements ComponentWriter {
  private readonly build: SegmentBuild;

  constructor(build: SegmentBuild) {
    this.build = build;
  }

  async finish(out: ByteWriter): Promise<TermsHeader> {
    const { terms, pacer } = this.build;
    const ids = await terms.sortedIds(pacer);
    const { starts, columns } = await terms.takeOccurrences(pacer);
    const [documents, positions] = columns;
    const writer = new PostingsWriter({ documents, positions }, this.build.documents);
    const postingsStream = await this.writeStream(out, ids, starts, (from, to) =>
      writer.writePostings(out, from, to),
    );
    const positionsStream = await this.writeStream(out, ids, starts, (from, to) =>
      writer.writePositions(out, from, to),
    );
    const dictionary = await this.writeDictionary(out, ids, postingsStream, positionsStream);
    return { ...dictionary, stems: await this.writeStems(out, ids) };
  }

  /** Calls `write` on each term's occurrences, in term order. `starts` has their places by id. */
  private async writeStream(
    out: ByteWriter,
    ids: Int32Array,
    starts: Int32Array,
    write: (from: number, to: number) => number,
  ): Promise<Stream> {
    const offsets = new Int32Array(ids.length + 1).fill(out.length);
    const results = new Int32Array(ids.length);
    const { pacer } = this.build;
    for (let term = 0; term < ids.length; term++) {
      const from = starts[ids[term]];
      const to = starts[ids[term] + 1];
      results[term] = write(from, to);
      offsets[term + 1] = out.length;
      if (pacer.dueAfter(to - from)) await pacer.rest();
    }
    return { offsets, results };
  }

  private async writeDictionary(
    out: ByteWriter,
    ids: Int32Array,
    postings: Stream,
    positions: Stream,
  ): Promise<DictionaryHeader> {
    const { keys } = this.build.terms;
    const blocks = [out.length];
    const firstTokens: string[] = [];
    await this.build.pacer.inSteps(ids.length, TERMS_PER_BLOCK, (from, to) => {
      const blockKeys = Array.from(ids.subarray(from, to), (id) => keys.at(id));
      out.sizedText(`${blockKeys.join('\n')}\n`);
      out.varint(postings.offsets[from]);
      out.varint(positions.offsets[from]);
      for (let term = from; term < to; term++) {
        out.varint(postings.results[term]);
        out.varint(positions.results[term]);
        out.varint(postings.offsets[term + 1] - postings.offsets[term]);
        out.varint(positions.offsets[term + 1] - positions.offsets[term]);
      }
      blocks.push(out.length);
      firstTokens.push(tokenIn(blockKeys[0]));
    });
    return { termCount: ids.length, blocks, firstTokens };
  }

  private async writeStems(out: ByteWriter, ids: Int32Array): Promise<Range> {
    const { terms, pacer } = this.build;
    const stems = new TokenTableWriter();
    await pacer.inSteps(ids.length, TERMS_PER_BLOCK, (from, to) => {
      for (let term = from; term < to; term++) {
        const id = ids[term];
        if (isOrdinary(terms.flags.items[id])) stems.add(stemIn(terms.keys.at(id)), term);
      }
    });
    return stems.write(out, pacer);
  }
}
