import type { Additions } from '../index/commit/new-records';
import { hashBase } from '../index/encoding/hash';
import { IntList } from '../index/encoding/building/int-list';
import { encodeRecord, type StoredRecord } from '../model/record';
import { BulkAddition } from './edits';

/** In characters. V8 gives a string of this length memory of its own, and never moves it. */
const RUN_LENGTH = 256 * 1024;

/**
 * The records of one commit of `addMany`. Their lines are joined into a few long strings, so that
 * the garbage collector has next to nothing to go through.
 */
export class Batch {
  /** Of the lines as they will be stored. */
  bytes = 0;
  private readonly runs: string[] = [];
  /** The lines of the next run. */
  private lines: string[] = [];
  private runLength = 0;
  // These have an item for each record.
  private readonly hashes = new IntList();
  private readonly runNumbers = new IntList();
  private readonly starts = new IntList();
  private readonly lengths = new IntList();
  private readonly specCounts = new IntList();
  private readonly setsAttributes = new IntList();

  get size(): number {
    return this.hashes.length;
  }

  /** The record has a document for each of its specs. */
  add(record: StoredRecord, setsAttributes: boolean): void {
    const line = encodeRecord(record);
    if (this.runLength + line.length > RUN_LENGTH) this.endRun();
    this.hashes.push(hashBase(record.base));
    this.runNumbers.push(this.runs.length);
    this.starts.push(this.runLength);
    this.lengths.push(line.length);
    this.specCounts.push(record.documents.length);
    this.setsAttributes.push(Number(setsAttributes));
    this.lines.push(line);
    this.runLength += line.length;
    this.bytes += Buffer.byteLength(line) + 1;
  }

  /** The records `[from, to)`. */
  additions(from: number, to: number): Additions {
    this.endRun();
    return {
      hashes: this.hashes.items.subarray(from, to),
      lineAt: (number) => this.lineAt(from + number),
      editAt: (number) =>
        new BulkAddition(this.lineAt(from + number), this.setsAttributes.items[from + number] > 0),
    };
  }

  specsIn(from: number, to: number): number {
    return this.specCounts.items.subarray(from, to).reduce((sum, count) => sum + count, 0);
  }

  private lineAt(number: number): string {
    const start = this.starts.items[number];
    return this.runs[this.runNumbers.items[number]].slice(
      start,
      start + this.lengths.items[number],
    );
  }

  private endRun(): void {
    if (this.lines.length === 0) return;
    this.runs.push(this.lines.join(''));
    this.lines = [];
    this.runLength = 0;
  }
}
