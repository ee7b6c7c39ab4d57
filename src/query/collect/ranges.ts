import { splitPath } from '../../model/attributes';
import { compareValues, numberOf, typeOf } from '../../model/value-order';
import { itemsAt } from '../../model/value-path';
import type { Value } from '../../model/values';
import type { SegmentContext } from '../context/segment-context';
import { AT_ONCE } from '../match/query';
import { countCodes } from './code-counts';
import type { Collector } from './collector';
import type { Refined } from './refined';

type Ends = [min: Value, max: Value];

export type StoredRanges = [name: string, ends: Ends | null][];

function widened(ends: Ends | undefined, value: Value): Ends {
  if (!ends) return [value, value];
  if (compareValues(value, ends[0]) < 0) return [value, ends[1]];
  return compareValues(value, ends[1]) > 0 ? [ends[0], value] : ends;
}

/** The least and the greatest of one attribute's numbers, and of its dates. */
class Range {
  readonly name: string;
  private readonly steps: string[];
  private numbers: Ends | undefined;
  private dates: Ends | undefined;

  constructor(name: string) {
    this.name = name;
    this.steps = splitPath(name).steps;
  }

  get ends(): Ends | null {
    return this.numbers ?? this.dates ?? null;
  }

  /** Takes in the values of some codes of the attribute's column. */
  addAll(values: (Value | undefined)[], codes: Int32Array): void {
    // Plain numbers are nearly all there is, and are compared here at a tenth of the cost.
    let min = Infinity;
    let max = -Infinity;
    for (let i = 0; i < codes.length; i++) {
      const value = values[codes[i]];
      if (typeof value === 'number' && this.steps.length === 0) {
        min = Math.min(min, value);
        max = Math.max(max, value);
      } else {
        for (const item of itemsAt(value, this.steps)) this.add(item);
      }
    }
    if (min <= max) for (const end of [min, max]) this.add(end);
  }

  private add(item: Value): void {
    if (typeOf(item) === 'date') this.dates = widened(this.dates, item);
    else if (!Number.isNaN(numberOf(item))) this.numbers = widened(this.numbers, item);
  }
}

/** Finds how far attributes reach among the matches: their numbers, or else their dates. */
export class RangesCollector implements Collector<StoredRanges> {
  private readonly ranges: Range[];

  constructor(names: string[]) {
    this.ranges = names.map((name) => new Range(name));
  }

  async collect(segment: SegmentContext, { matches, besides }: Refined): Promise<void> {
    const { pacer, arena } = segment.workspace;
    for (const range of this.ranges) {
      const column = await segment.reader.columnOf(range.name, pacer);
      if (!column) continue;
      const release = arena.checkpoint();
      const { met } = countCodes(column, [matches, besides(range.name)], arena);
      await pacer.inSteps(met.length, AT_ONCE, (from, to) =>
        range.addAll(column.values, met.subarray(from, to)),
      );
      release();
    }
  }

  result(): StoredRanges {
    return this.ranges.map(({ name, ends }) => [name, ends]);
  }
}
