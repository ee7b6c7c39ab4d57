import { decodeRecord, recordKey } from '../../model/record';
import { ordinalsWithHash, readRecordColumns } from '../components/columns';
import { readLine } from '../segment/stored-records';
import { columnsOf, type SearchIndex } from '../search-index';
import type { Location, Segment, State } from './state';

export interface Found {
  key: string;
  line: string;
  /** Absent for a record in the tail. */
  location?: Location;
}

/** Finds a fixed set of records in one state after another. It searches each segment only once. */
export class Locator {
  private readonly index: SearchIndex;
  private readonly keys: { has(key: string): boolean };
  private readonly hashes: Int32Array;
  private searched = new Map<string, Found[]>();

  /** `hashes` are those of the keys' bases. */
  constructor(index: SearchIndex, keys: { has(key: string): boolean }, hashes: Int32Array) {
    this.index = index;
    this.keys = keys;
    this.hashes = hashes;
  }

  /** The live records with these keys. Every segment must have its columns. */
  async find(state: State): Promise<Found[]> {
    const found: Found[] = [];
    const searched = new Map<string, Found[]>();
    for (const segment of state.segments) {
      const inSegment = this.searched.get(segment.id) ?? (await this.search(segment));
      searched.set(segment.id, inSegment);
      for (const record of inSegment)
        if (!segment.deleted.has(record.location![1])) found.push(record);
    }
    this.searched = searched;
    for (const [key, line] of state.tail) if (this.keys.has(key)) found.push({ key, line });
    return found;
  }

  private async search(segment: Segment): Promise<Found[]> {
    const reader = this.index.reader();
    const columns = await reader.settle(() => readRecordColumns(reader, columnsOf(segment)));
    const candidates = new Set<number>();
    for (const hash of this.hashes)
      ordinalsWithHash(columns, hash)?.forEach((o) => candidates.add(o));
    const found = await reader.settleEach([...candidates], (ordinal): Found | undefined => {
      const line = readLine(reader, segment, ordinal);
      if (line === undefined) return undefined;
      const { type, base } = decodeRecord(line);
      return { key: recordKey(type, base), line, location: [segment.id, ordinal] };
    });
    return found.filter(({ key }) => this.keys.has(key));
  }
}
