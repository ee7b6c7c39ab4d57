import { componentOf } from '../../index/commit/state';
import { ATTRIBUTES } from '../../index/components/attributes/attributes';
import { IntList } from '../../index/encoding/building/int-list';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { splitPath } from '../../model/attributes';
import { reach } from '../../model/values/paths';
import type { Value } from '../../model/values/values';
import type { Point } from '../../types';
import { PRICES } from '../budget/prices';
import { type Column, SearchColumn } from '../context/search-column';
import type { Workspace } from '../context/workspace';
import { placesIn } from './places';
import { gapTo, leastGap, type Vector, vectorOf } from './sphere';

/** A point, and the attribute whose places are measured from it. */
export interface Origin {
  attribute: string;
  point: Point;
}

const CHUNK_BITS = 8;
const CHUNK_RECORDS = 1 << CHUNK_BITS;
/** A place as an object takes twenty times the memory of its vector, so only so many are held at once. */
const READ_AT_ONCE = 16_384;

const NOWHERE: Vector = [Infinity, 0, 0];

/**
 * The gaps between a point and the places of a segment's records, as a column of numbers.
 *
 * Reading a place costs far more than measuring it, so the vector of a record with one place is
 * cached for all searches. Any other is NaN, and is read each time.
 */
export class Gaps implements Column {
  readonly size: number;
  readonly areDates = false;
  private readonly reader: SegmentReader;
  private readonly attribute: string;
  private readonly centre: Vector;
  /** The vectors of {@link CHUNK_RECORDS} records each. */
  private readonly chunks: Float64Array[];
  /** The gaps of the records that have no vector. */
  private readonly others = new Map<number, number>();

  private constructor(reader: SegmentReader, { attribute, point }: Origin) {
    this.size = reader.segment.count + 1;
    this.reader = reader;
    this.attribute = attribute;
    this.centre = vectorOf(point);
    this.chunks = new Array<Float64Array>(Math.ceil(this.size / CHUNK_RECORDS));
  }

  static async load(
    origin: Origin,
    reader: SegmentReader,
    records: Int32Array,
    workspace: Workspace,
  ): Promise<Gaps> {
    const gaps = new Gaps(reader, origin);
    const list = new IntList();
    await workspace.inSteps(records.length, PRICES.look, (from, to) =>
      gaps.findUnread(records.subarray(from, to), list),
    );
    const unread = list.view();
    for (let from = 0; from < unread.length; from += READ_AT_ONCE)
      await gaps.read(unread.subarray(from, from + READ_AT_ONCE), workspace);
    return gaps;
  }

  codeOf(record: number): number {
    return record + 1;
  }

  /** It is NaN for a record without a place. */
  numberOf(record: number): number {
    const chunk = this.chunks[record >>> CHUNK_BITS];
    const at = (record & (CHUNK_RECORDS - 1)) * 3;
    const gap = gapTo(this.centre, chunk[at], chunk[at + 1], chunk[at + 2]);
    return gap < Infinity ? gap : (this.others.get(record) ?? NaN);
  }

  valueAt(code: number): Value | undefined {
    const gap = this.numberOf(code - 1);
    return Number.isNaN(gap) ? undefined : gap;
  }

  private findUnread(records: Int32Array, unread: IntList): void {
    for (let i = 0; i < records.length; i++) {
      const number = records[i] >>> CHUNK_BITS;
      const chunk = (this.chunks[number] ??= this.cachedChunk(number));
      if (Number.isNaN(chunk[(records[i] & (CHUNK_RECORDS - 1)) * 3])) unread.push(records[i]);
    }
  }

  private cachedChunk(number: number): Float64Array {
    const { cache, segment } = this.reader;
    const blob = componentOf(segment, ATTRIBUTES)!;
    return cache.decoded(blob, `${number} ${this.attribute}`, () => {
      const vectors = new Float64Array(CHUNK_RECORDS * 3).fill(NaN);
      return { vectors, bytes: vectors.byteLength };
    }).vectors;
  }

  private async read(records: Int32Array, workspace: Workspace): Promise<void> {
    const { reader, attribute } = this;
    const { steps } = splitPath(attribute);
    const stored = await reader.columnOf(attribute, workspace.pacer);
    const column = await SearchColumn.load(stored, records, workspace);
    await workspace.inSteps(records.length, PRICES.place, (from, to) => {
      for (const record of records.subarray(from, to)) {
        const value = column.valueAt(column.codeOf(record));
        const { points, isMalformed } = placesIn(reach(value, steps));
        if (isMalformed) workspace.malformedPlaces.set(attribute, { reader, record });
        if (isMalformed || points.length > 1)
          this.others.set(record, leastGap(this.centre, points));
        else this.keep(record, points.length > 0 ? vectorOf(points[0]) : NOWHERE);
      }
    });
  }

  private keep(record: number, vector: Vector): void {
    this.chunks[record >>> CHUNK_BITS].set(vector, (record & (CHUNK_RECORDS - 1)) * 3);
  }
}
