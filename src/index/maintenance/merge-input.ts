import range from 'lodash/range';
import { Pacer } from '../../async/pacer';
import { type Bookmark, liveCount, type Segment } from '../commit/state';
import { pageCount, pageSize } from '../pages/blob';
import type { PageCache } from '../pages/page-cache';
import { keyOfLine, orderByKey, SHARED } from '../partitions/keys';
import { type Lines, NEWLINE, readAllLines } from '../segment/stored-records';
import { salvage } from './salvage';

export interface Entry {
  record: number;
  line: string;
  /** That of its partition. */
  key: number;
}

interface Batch {
  entries: Entry[];
  /** Where a later reader may begin, once it needs nothing of the earlier batches. */
  from: Bookmark;
}

export interface Reading {
  cache: PageCache;
  by: string | undefined;
  /** How much of one segment is fetched at once. */
  batchBytes: number;
  /** Whether to leave out the records on lost pages, instead of failing. */
  salvages: boolean;
}

const START: Bookmark = [0, 0];

async function* sorted(
  lines: [record: number, line: string][],
  by?: string,
): AsyncGenerator<Batch> {
  const { numbers, keys } = await orderByKey(lines.length, (i) => lines[i][1], by);
  const entryAt = (i: number): Entry => ({ record: lines[i][0], line: lines[i][1], key: keys[i] });
  yield { entries: Array.from(numbers, entryAt), from: START };
}

/** A segment that is out of order has to be read whole. */
async function* readWhole(
  segment: Segment,
  { cache, by, salvages }: Reading,
): AsyncGenerator<Batch> {
  const all = await readAllLines(cache, segment).catch((error: unknown): Promise<Lines> => {
    if (!salvages) throw error;
    return salvage(cache, segment);
  });
  const pacer = new Pacer();
  const live: [number, string][] = [];
  for (const [record, line] of all) {
    if (!segment.deleted.has(record)) live.push([record, line]);
    if (pacer.dueAfter(line.length)) await pacer.rest();
  }
  yield* sorted(live, by);
}

async function* stream(
  segment: Segment,
  { cache, by, batchBytes }: Reading,
): AsyncGenerator<Batch> {
  const { records: blob, deleted, merging } = segment;
  const size = pageSize(blob);
  const step = Math.ceil(batchBytes / size);
  const pacer = new Pacer();
  let [record, offset] = merging?.from ?? START;
  let skipped = offset % size;
  /** The beginning of a line that goes on in the next pages. */
  let begun: Buffer[] = [];
  for (let first = Math.floor(offset / size); first < pageCount(blob); first += step) {
    const numbers = range(first, Math.min(first + step, pageCount(blob)));
    const pages = await cache.fetcher.fetch(numbers.map((page) => ({ blob, page })));
    begun.push(pages[0].subarray(skipped), ...pages.slice(1));
    skipped = 0;
    if (!pages.some((page) => page.includes(NEWLINE))) continue;
    const data = Buffer.concat(begun);
    const batch: Batch = { entries: [], from: [record, offset] };
    let at = 0;
    for (let end = data.indexOf(NEWLINE); end >= 0; at = end + 1, end = data.indexOf(NEWLINE, at)) {
      if (!deleted.has(record)) {
        const line = data.toString('utf8', at, end);
        batch.entries.push({ record, line, key: by === undefined ? 0 : keyOfLine(line, by) });
      }
      record++;
      if (pacer.dueAfter(end - at)) await pacer.rest();
    }
    offset += at;
    begun = [data.subarray(at)];
    yield batch;
  }
}

/** The live records of a segment or of the tail, in the order of their partitions' keys. */
export class MergeInput {
  /** No record that is left has a lower key. It is infinite once none is left. */
  least: number;
  from: Bookmark;
  private readonly batches: AsyncGenerator<Batch>;
  private entries: Entry[] = [];
  private next = 0;

  private constructor(batches: AsyncGenerator<Batch>, least = SHARED, from = START) {
    this.batches = batches;
    this.least = least;
    this.from = from;
  }

  static ofSegment(segment: Segment, reading: Reading): MergeInput {
    const { placement, merging } = segment;
    const { by, salvages } = reading;
    if (liveCount(segment) === 0) return MergeInput.ofLines([], by);
    const isSorted = by !== undefined && placement?.by === by;
    const read = (isSorted || by === undefined) && !salvages ? stream : readWhole;
    const least = isSorted ? placement!.least : by === undefined ? 0 : SHARED;
    return new MergeInput(read(segment, reading), least, merging?.from);
  }

  static ofLines(lines: string[], by: string | undefined): MergeInput {
    return new MergeInput(sorted([...lines.entries()], by), by === undefined ? 0 : SHARED);
  }

  get isEmpty(): boolean {
    return this.least === Infinity;
  }

  /** Whether {@link fill} must come before {@link take}. */
  get needsFilling(): boolean {
    return this.next === this.entries.length;
  }

  async fill(): Promise<void> {
    while (this.needsFilling && !this.isEmpty) {
      const { done, value } = await this.batches.next();
      this.entries = done ? [] : value.entries;
      this.next = 0;
      if (!done) this.from = value.from;
      this.least = done ? Infinity : (this.entries[0]?.key ?? this.least);
    }
  }

  take(): Entry {
    const entry = this.entries[this.next++];
    this.least = this.entries[this.next]?.key ?? entry.key;
    return entry;
  }
}
