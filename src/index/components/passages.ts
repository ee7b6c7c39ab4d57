import { passagesOf, PASSAGES_VERSION, type TextRange } from '../../analysis/passages';
import type { Pacer } from '../../async/pacer';
import type { StoredRecord } from '../../model/record';
import { ByteWriter } from '../encoding/bytes';
import { IntList } from '../encoding/building/int-list';
import type { Range } from '../pages/blob';
import type { BlobReader } from '../pages/blob-reader';
import type { ComponentWriter, SegmentComponent } from '../segment/component';
import { keyOf, TextKeys } from '../vectors/text-keys';

interface PassagesHeader {
  recordCount: number;
  count: number;
  keys: Range;
  counts: Range;
  ranges: Range;
}

/** This includes where each passage's vector is, which is kept for as long as the reader. */
const BYTES_PER_PASSAGE = TextKeys.BYTES_PER_KEY + 38;

class PassagesWriter implements ComponentWriter {
  private readonly pacer: Pacer;
  private readonly keys = new ByteWriter();
  private readonly counts = new ByteWriter();
  private readonly ranges = new ByteWriter();
  private recordCount = 0;
  private count = 0;

  constructor(pacer: Pacer) {
    this.pacer = pacer;
  }

  async addRecord({ documents }: StoredRecord): Promise<void> {
    const first = this.count;
    for (const { text, place, start, end, places } of passagesOf(documents)) {
      this.keys.raw(keyOf(text));
      for (const number of [place, start, end - start, places.length, ...places])
        this.ranges.varint(number);
      this.count++;
      if (this.pacer.dueAfter(text.length)) await this.pacer.rest();
    }
    this.counts.varint(this.count - first);
    this.recordCount++;
  }

  async finish(out: ByteWriter): Promise<PassagesHeader> {
    const copy = (section: ByteWriter): Range => out.section(() => out.raw(section.finish()));
    const { recordCount, count, keys, counts, ranges } = this;
    return { recordCount, count, keys: copy(keys), counts: copy(counts), ranges: copy(ranges) };
  }
}

/** A segment's passages, numbered in the order of their records. Their keys lead to their vectors. */
export class Passages {
  readonly bytes: number;
  readonly count: number;
  readonly keys: TextKeys;
  /** Each record's first passage, and then the number of passages. */
  readonly firsts: Int32Array;
  /** Each passage's record. */
  readonly records: Int32Array;
  /** Each passage's range. */
  private readonly places: Int32Array;
  private readonly starts: Int32Array;
  private readonly lengths: Int32Array;
  /** The documents of all passages, one after another, and where those of each passage begin. */
  private readonly sources = new IntList();
  private readonly firstSources: Int32Array;

  constructor(blob: BlobReader) {
    const header = blob.header<PassagesHeader>();
    const { recordCount, count } = header;
    // The sections are adjacent, so this asks for all missing pages at once.
    blob.read(0, blob.blob.head);
    this.bytes = count * BYTES_PER_PASSAGE + recordCount * Int32Array.BYTES_PER_ELEMENT;
    this.count = count;
    this.keys = new TextKeys(blob.read(...header.keys), count);

    const counts = blob.read(...header.counts);
    this.firsts = new Int32Array(recordCount + 1);
    this.records = new Int32Array(count);
    for (let record = 0; record < recordCount; record++) {
      const end = this.firsts[record] + counts.varint();
      for (let passage = this.firsts[record]; passage < end; passage++)
        this.records[passage] = record;
      this.firsts[record + 1] = end;
    }

    const ranges = blob.read(...header.ranges);
    this.places = new Int32Array(count);
    this.starts = new Int32Array(count);
    this.lengths = new Int32Array(count);
    this.firstSources = new Int32Array(count + 1);
    for (let passage = 0; passage < count; passage++) {
      this.places[passage] = ranges.varint();
      this.starts[passage] = ranges.varint();
      this.lengths[passage] = ranges.varint();
      for (let left = ranges.varint(); left > 0; left--) this.sources.push(ranges.varint());
      this.firstSources[passage + 1] = this.sources.length;
    }
  }

  /** Whether each document that a passage has text from passes the test. */
  isOnlyFrom(passage: number, test: (record: number, place: number) => boolean): boolean {
    for (let i = this.firstSources[passage]; i < this.firstSources[passage + 1]; i++) {
      if (!test(this.records[passage], this.sources.items[i])) return false;
    }
    return true;
  }

  rangeOf(passage: number): TextRange {
    const start = this.starts[passage];
    return { place: this.places[passage], start, end: start + this.lengths[passage] };
  }
}

export const PASSAGES: SegmentComponent<Passages> = {
  collection: 'semantic.passages',
  version: PASSAGES_VERSION,
  writer: ({ pacer }) => new PassagesWriter(pacer),
  open: (blob) => new Passages(blob),
};
