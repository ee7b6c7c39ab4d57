import { splitPath } from '../../model/attributes';
import { reach } from '../../model/values/paths';
import { ValueMap } from '../../model/values/value-map';
import type { Value } from '../../model/values/values';
import type { Budget } from '../budget/budget';
import { PRICES } from '../budget/prices';
import type { SegmentContext } from '../context/segment-context';

/** The group of a record without a value. Such records never count as duplicates of each other. */
export const NO_GROUP = -1;
const UNKNOWN = -2;

export type GroupOf = (record: number) => number;

/** Numbers the values of an attribute from 0, alike in all segments. */
export class Groups {
  private readonly name: string;
  private readonly steps: string[];
  private readonly numbers = new ValueMap<number>();
  private readonly values: Value[] = [];
  private readonly budget: Budget;

  constructor(name: string, budget: Budget) {
    this.budget = budget;
    this.name = name;
    this.steps = splitPath(name).steps;
  }

  /** How many groups have been met. */
  get size(): number {
    return this.numbers.size;
  }

  valueIn(group: number): Value {
    return group === NO_GROUP ? null : this.values[group];
  }

  /** Gives the function that tells the group of each of these records. */
  async in(segment: SegmentContext, records: Int32Array): Promise<GroupOf> {
    const column = await segment.columnOf(this.name, records);
    const { tables } = segment.workspace.arena;
    const byCode = segment.memo(this, () => tables.ints(column.size).fill(UNKNOWN));
    return (record) => {
      const code = column.codeOf(record);
      if (byCode[code] === UNKNOWN) byCode[code] = this.numberOf(column.valueAt(code));
      return byCode[code];
    };
  }

  /** An array is one value, as it is to `$group`. */
  private numberOf(value: Value | undefined): number {
    const own = this.steps.length > 0 ? this.valueAtPath(value) : value;
    this.budget.spend(PRICES.value);
    if (own === undefined || own === null) return NO_GROUP;
    return this.numbers.ensure(own, () => {
      this.budget.spend(PRICES.distinctValue);
      return this.values.push(own) - 1;
    });
  }

  private valueAtPath(value: Value | undefined): Value | undefined {
    const all = reach(value, this.steps).values.filter((each) => each !== undefined);
    return all.length > 1 ? all : all[0];
  }
}
