import {
  booleanOf,
  type Fields,
  integerOf,
  isPlainObject,
  objectOf,
  optional,
} from '../model/arguments';
import { invalid } from '../model/errors';
import { baseKey } from '../model/record';
import { encodeBase } from '../model/values/encode';
import type { InsightsOptions } from '../types';

const MOST_DAYS = 3650;

export function insightsOf(given: unknown = false): Required<InsightsOptions> | undefined {
  if (given === false) return undefined;
  if (given !== true && !isPlainObject(given))
    throw invalid('insights', 'true, false or { days, leastSearches }', given);
  const own = given === true ? {} : objectOf('insights', given, ['days', 'leastSearches']);
  const { days = 90, leastSearches = 3 } = own;
  if (integerOf('insights.days', days, 1) > MOST_DAYS)
    throw invalid('insights.days', `at most ${MOST_DAYS}`, days);
  return {
    days: days as number,
    leastSearches: integerOf('insights.leastSearches', leastSearches, 1),
  };
}

/** Whether a search with these options counts, and for whom. A later page is no search of its own. */
export function countingOf(options: unknown): { isCounted: boolean; visitor: string | undefined } {
  const { count, offset, visitor } = Object(options) as Fields;
  return {
    isCounted: optional('count', count, booleanOf) ?? !offset,
    visitor:
      visitor === undefined || visitor === null
        ? undefined
        : baseKey(encodeBase('visitor', visitor)),
  };
}
