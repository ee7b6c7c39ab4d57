import { assertLimit } from '../../model/limits';
import type { Limits } from '../../types';
import { compileRegex } from './regex';

/** Counts a selector's parts against the limits while it is compiled. */
export class Budget {
  readonly limits: Limits;
  regexes = 0;
  conditions = 0;
  private regexSize = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  countCondition(): void {
    this.conditions++;
    const what = 'The number of conditions in a filter';
    assertLimit(this.limits, 'filterConditions', what, this.conditions);
  }

  regex(pattern: unknown, options: unknown): (text: string) => boolean {
    this.regexes++;
    this.regexSize += String(pattern).length;
    const what = 'The length of the regular expressions in a filter';
    assertLimit(this.limits, 'regexSize', what, this.regexSize);
    return compileRegex(pattern, options, this.limits);
  }
}
