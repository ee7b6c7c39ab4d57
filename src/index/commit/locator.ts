import { Pacer } from '../../async/pacer';
import { decodeRecord, recordKey } from '../../model/record';
import type { StoredBase } from '../../model/values/values';
import { hashBase } from '../encoding/hash';
import type { SearchIndex } from '../search-index';
import type { SegmentReader } from '../segment/segment-reader';
import { findHashesIn, readLines, type RecordAddress } from '../segment/stored-records';
import { BatchTooLarge } from './in-parts';
import type { Location, Segment, State } from './state';

/** A live record as it is stored. */
export interface Found {
  key: string;
  line: string;
  /** Absent for a record in the tail. */
  location?: Location;
}

/** What a found record takes besides its line. */
const BYTES_PER_FOUND = 200;

const sizeOf = ({ line }: Found): number => line.length + BYTES_PER_FOUND;

/** Finds some records in one state after another. Until a target is added, no segment is searched twice. */
export class Locator {
  private readonly index: SearchIndex;
  private readonly keys: { has(key: string): boolean };
  private readonly mostBytes: number;
  private readonly pacer = new Pacer();
  /** These rule out nearly all records without reading them. */
  private readonly hashes = new Set<number>();
  private readonly types = new Set<string>();
  /** What each segment has of the keys, deleted records included, by the segment's id. */
  private searched = new Map<string, Found[]>();

  /** Before a `find`, {@link addTarget} must be called for each of the keys. */
  constructor(index: SearchIndex, keys: { has(key: string): boolean }, mostBytes = Infinity) {
    this.index = index;
    this.mostBytes = mostBytes;
    this.keys = keys;
  }

  addTarget(type: string, base: StoredBase): void {
    this.hashes.add(hashBase(base));
    this.types.add(type);
    if (this.searched.size > 0) this.searched = new Map();
  }

  /** The live records with these keys. Every segment must have its columns. */
  async find(state: State): Promise<Found[]> {
    const found: Found[] = [];
    const known = this.searched;
    const searched = new Map<string, Found[]>();
    const candidates = await this.candidates(state.segments.filter(({ id }) => !known.has(id)));
    let bytes = 0;
    for (const segment of state.segments) {
      const own = candidates.get(segment);
      const inSegment = own
        ? await this.search(own, this.mostBytes - bytes)
        : known.get(segment.id)!;
      searched.set(segment.id, inSegment);
      for (const record of inSegment) {
        bytes += sizeOf(record);
        const [, ordinal] = record.location!;
        if (!segment.deleted.has(ordinal)) found.push(record);
        if (this.pacer.dueAfter(1)) await this.pacer.rest();
      }
    }
    this.searched = searched;
    for (const [key, line] of state.tail) if (this.keys.has(key)) found.push({ key, line });
    return found;
  }

  private async search(candidates: RecordAddress[], mostBytes: number): Promise<Found[]> {
    const { pacer } = this;
    let bytes = 0;
    const found: Found[] = [];
    for await (const batch of readLines(candidates)) {
      for (const [{ reader, record }, line] of batch) {
        const { type, base } = decodeRecord(line);
        const key = recordKey(type, base);
        if (!this.keys.has(key)) continue;
        found.push({ key, line, location: [reader.segment.id, record] });
        bytes += sizeOf(found.at(-1)!);
      }
      if (bytes > mostBytes) throw new BatchTooLarge();
      if (pacer.due()) await pacer.rest();
    }
    return found;
  }

  private async candidates(segments: Segment[]): Promise<Map<Segment, RecordAddress[]>> {
    const candidates = new Map<Segment, RecordAddress[]>();
    if (segments.length === 0) return candidates;
    const readers = segments.map((segment) => this.index.reader(segment));
    const hits = await findHashesIn(readers, Int32Array.from(this.hashes), this.pacer);
    for (const [i, reader] of readers.entries()) {
      // In this order, neighbours share their pages.
      const records = Int32Array.from(hits[i], ([, record]) => record).sort();
      candidates.set(reader.segment, records.length > 0 ? await this.ofTypes(reader, records) : []);
    }
    return candidates;
  }

  private async ofTypes(reader: SegmentReader, records: Int32Array): Promise<RecordAddress[]> {
    const typeOf = await reader.cache.withPages(() => reader.columns.typesOf(records), this.pacer);
    const wanted = records.filter((record) => this.types.has(typeOf(record)));
    return Array.from(wanted, (record) => ({ reader, record }));
  }
}
