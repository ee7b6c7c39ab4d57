import { splitPath } from '../../model/attributes';
import { type Collate, compareValues } from '../../model/values/order';
import { type SortValue, sortValuesAt } from '../../model/values/paths';
import type { Value } from '../../model/values/values';
import type { Origin } from '../places/gaps';
import { DISTANCE, type SortKey } from '../request/sort';

const isMissing = (value: SortValue): boolean => value === undefined || value === null;

/** The order that one key of a sort asks for. It is MongoDB's, unless missing values go last. */
export class AttributeOrder {
  readonly name: string;
  /** The steps of the path after its first, which names the column. */
  readonly steps: string[];
  readonly direction: 1 | -1;
  /** Set if the key is the distance from a point, and no attribute. */
  readonly origin: Origin | undefined;
  private readonly collate: Collate | undefined;
  private readonly isMissingLast: boolean;

  constructor(
    [name, direction]: SortKey,
    collate: Collate | undefined,
    isMissingLast: boolean,
    origin?: Origin,
  ) {
    this.name = name;
    this.steps = splitPath(name).steps;
    this.direction = direction;
    this.collate = collate;
    this.origin = name === DISTANCE ? origin : undefined;
    this.isMissingLast = isMissingLast || this.origin !== undefined;
  }

  /** What a record sorts by, given its value in the key's column. Of several, the first in order counts. */
  sortValueOf(value: Value | undefined): SortValue {
    if (this.steps.length === 0 && !Array.isArray(value)) return value ?? null;
    return sortValuesAt(value, this.steps).reduce((a, b) => (this.compare(a, b) <= 0 ? a : b));
  }

  /** Negative if `a` comes first. */
  compare(a: SortValue, b: SortValue): number {
    if (typeof a === 'number' && typeof b === 'number') return (a - b) * this.direction;
    if (this.isMissingLast && (isMissing(a) || isMissing(b))) {
      return Number(isMissing(a)) - Number(isMissing(b));
    }
    if (a !== undefined && b !== undefined)
      return compareValues(a, b, this.collate) * this.direction;
    // `undefined` stands for an empty array, which MongoDB puts before every other value.
    return (Number(b === undefined) - Number(a === undefined)) * this.direction;
  }
}
