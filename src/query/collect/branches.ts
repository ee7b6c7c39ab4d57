import { lineOf } from '../../model/branch-line';
import { assertLimit } from '../../model/limits';
import type { Value } from '../../model/values/values';
import type { Limits } from '../../types';

/** A tree of values such as "Food > Cafe". It is open at its top, and along the way to each ticked branch. */
export class Branches {
  private readonly separator: string;
  private readonly ticked: Set<Value>;
  /** The ticked branches, and those above them. */
  private readonly open = new Set<string>();

  constructor(separator: string, ticked: Value[], limits: Limits) {
    this.separator = separator;
    this.ticked = new Set(ticked);
    for (const value of ticked) {
      if (typeof value !== 'string') continue;
      const { length } = value.split(separator);
      assertLimit(limits, 'filterDepth', 'The depth of a ticked branch', length);
      for (const branch of lineOf(value, this.separator)) this.open.add(branch);
    }
  }

  /** The branches that a value is in, from the top down to the first that is closed. */
  of(value: Value): string[] {
    const branches: string[] = [];
    for (const branch of typeof value === 'string' ? lineOf(value, this.separator) : []) {
      branches.push(branch);
      if (!this.open.has(branch)) break;
    }
    return branches;
  }

  /** Whether a value is a ticked branch, or lies below one. */
  isTicked(value: Value): boolean {
    return this.of(value).some((branch) => this.ticked.has(branch));
  }
}
