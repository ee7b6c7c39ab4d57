import type { SegmentReader } from '../../index/segment/segment-reader';
import type { Value } from '../../model/values/values';
import type { Point } from '../../types';
import { PRICES } from '../budget/prices';
import type { Column } from '../context/search-column';
import type { Workspace } from '../context/workspace';
import { type LoadedPlaces, loadPlaces } from './loaded-places';
import { leastGap, type Vector, vectorOf } from './sphere';

/** A point, and the attribute whose places are measured from it. */
export interface Origin {
  attribute: string;
  point: Point;
}

/** The gaps between a point and the places of some of a segment's records, as a column of numbers. */
export class Gaps implements Column {
  readonly size: number;
  readonly areDates = false;
  private readonly attribute: string;
  private readonly centre: Vector;
  private readonly places: LoadedPlaces;
  private readonly reader: SegmentReader;
  private readonly workspace: Workspace;

  private constructor(
    origin: Origin,
    places: LoadedPlaces,
    reader: SegmentReader,
    workspace: Workspace,
  ) {
    this.size = reader.segment.count + 1;
    this.attribute = origin.attribute;
    this.centre = vectorOf(origin.point);
    this.places = places;
    this.reader = reader;
    this.workspace = workspace;
  }

  /** The price is the same whether the places are cached or not. */
  static async load(
    origin: Origin,
    reader: SegmentReader,
    records: Int32Array,
    workspace: Workspace,
  ): Promise<Gaps> {
    const { budget, pacer } = workspace;
    budget.spend(PRICES.place, records.length);
    const places = await loadPlaces(records, origin.attribute, reader, pacer);
    return new Gaps(origin, places, reader, workspace);
  }

  codeOf(record: number): number {
    return record + 1;
  }

  /** It is NaN for a record without a place. */
  numberOf(record: number): number {
    const { centre } = this;
    const gap = this.places.gapOf(record, centre[0], centre[1], centre[2]);
    return Number.isNaN(gap) ? this.gapOfOther(record) : gap;
  }

  valueAt(code: number): Value | undefined {
    const gap = this.numberOf(code - 1);
    return Number.isNaN(gap) ? undefined : gap;
  }

  private gapOfOther(record: number): number {
    const { attribute, reader, workspace } = this;
    const places = this.places.othersOf(record);
    if (!places) return NaN;
    if (places.isMalformed) workspace.malformedPlaces.set(attribute, { reader, record });
    workspace.budget.spend(PRICES.value, places.points.length);
    return leastGap(this.centre, places.points);
  }
}
