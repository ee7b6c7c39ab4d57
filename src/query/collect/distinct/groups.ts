import { splitPath } from '../../../model/attributes';
import { reach } from '../../../model/value-path';
import { type Value, valueKey } from '../../../model/values';
import type { SegmentContext } from '../../context/segment-context';

/** A record without a value is like no other. */
export const NO_GROUP = -1;
const UNKNOWN = -2;

export type GroupOf = (record: number) => number;

/** Numbers the values of the `distinct` attribute from 0, alike in all segments. */
export class Groups {
  private readonly name: string;
  private readonly steps: string[];
  private readonly numbers = new Map<string, number>();

  constructor(name: string) {
    this.name = name;
    this.steps = splitPath(name).steps;
  }

  /** How many groups have been met. */
  get size(): number {
    return this.numbers.size;
  }

  in(segment: SegmentContext): Promise<GroupOf> {
    return segment.memo(this, async () => {
      const column = await segment.reader.columnOf(this.name, segment.workspace.pacer);
      if (!column) return () => NO_GROUP;
      const { codes, values } = column;
      const byCode = new Int32Array(values.length).fill(UNKNOWN);
      return (record: number) => {
        const code = codes[record];
        if (byCode[code] === UNKNOWN) byCode[code] = this.numberOf(values[code]);
        return byCode[code];
      };
    });
  }

  /** An array is one value, as it is to `$group`. */
  private numberOf(value: Value | undefined): number {
    const own = reach(value, this.steps).values.filter((each) => each !== undefined);
    if (own.every((each) => each === null)) return NO_GROUP;
    const key = valueKey(own.length === 1 ? own[0] : own);
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
    return this.numbers.get(key)!;
  }
}
