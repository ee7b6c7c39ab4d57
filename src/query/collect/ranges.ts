import { splitPath } from '../../model/attributes';
import { compareValues, numberOf } from '../../model/values/order';
import { itemsAt } from '../../model/values/paths';
import { isDate, type Value } from '../../model/values/values';
import { type Price, PRICES } from '../budget/prices';
import type { SearchColumn } from '../context/search-column';
import type { SegmentContext } from '../context/segment-context';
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

  /** Of one record. Only the numbers of a path without dots lie ready in an array. */
  get price(): Price {
    return this.steps.length === 0 ? PRICES.look : PRICES.value;
  }

  get ends(): Ends | null {
    return this.numbers ?? this.dates ?? null;
  }

  /** Takes in the values of the records `[from, to)`. */
  addAll(column: SearchColumn, records: Int32Array, from: number, to: number): void {
    const { areDates } = column;
    const isPlain = this.steps.length === 0;
    let min = Infinity;
    let max = -Infinity;
    for (let i = from; i < to; i++) {
      const number = isPlain ? column.numberOf(records[i]) : NaN;
      if (number < min) min = number;
      if (number > max) max = number;
      // NaN stands for anything but a plain number or date, such as an array, whose items are looked
      // at one by one. The code 0 means that the record has no value.
      if (!Number.isNaN(number) || column.codeOf(records[i]) === 0) continue;
      for (const item of itemsAt(column.valueAt(column.codeOf(records[i])), this.steps))
        this.add(item);
    }
    if (min <= max) for (const end of [min, max]) this.add(areDates ? { d: end } : end);
  }

  private add(item: Value): void {
    if (isDate(item)) this.dates = widened(this.dates, item);
    else if (!Number.isNaN(numberOf(item))) this.numbers = widened(this.numbers, item);
  }
}

/** Finds how far attributes reach among the matches: their numbers, or else their dates. */
export class RangesCollector implements Collector<StoredRanges> {
  private readonly ranges: Range[];

  constructor(names: string[]) {
    this.ranges = names.map((name) => new Range(name));
  }

  async collect(
    segment: SegmentContext,
    { matches, unrefined, failingOnly }: Refined,
  ): Promise<void> {
    const { workspace } = segment;
    for (const range of this.ranges) {
      const column = await segment.columnOf(range.name, unrefined);
      for (const { length, records } of [matches, failingOnly(range.name)]) {
        await workspace.inSteps(length, range.price, (from, to) =>
          range.addAll(column, records, from, to),
        );
      }
    }
  }

  result(): StoredRanges {
    return this.ranges.map(({ name, ends }) => [name, ends]);
  }
}
