import { isPlainObject } from '../../model/arguments';
import { assertLimit } from '../../model/limits';
import { encodeScalar } from '../../model/values/encode';
import type { Limits } from '../../types';

/** What a value other than a string counts towards a selector's size. */
const VALUE_SIZE = 8;
/** An id whose JSON is no longer than this counts towards that size as a number does. */
const LONGEST_ID = 64;
/** A longer key is cut short where an error message names it. */
export const LONGEST_KEY_SHOWN = 60;

/**
 * A string that differs for any two selectors. Making it also bounds their depth and size, and
 * refuses `undefined`, which some drivers drop so that the condition matches everything.
 */
export function selectorKey(
  name: string,
  selector: unknown,
  limits: Limits,
  other: (name: string, value: unknown) => unknown = encodeScalar,
): string {
  let length = 0;
  const grow = (by: number): void => {
    length += by;
    assertLimit(limits, 'filterLength', `The size of ${name}`, length);
  };
  const walk = (path: string, value: unknown, depth: number): string => {
    assertLimit(limits, 'filterDepth', `The depth of ${name}`, depth);
    grow(typeof value === 'string' ? value.length + 2 : VALUE_SIZE);
    if (value instanceof RegExp) return `/${JSON.stringify([value.source, value.flags])}`;
    if (Array.isArray(value)) {
      const items = Array.from(value, (item) =>
        walk(path, item, Array.isArray(item) ? depth + 1 : depth),
      );
      return `[${items.join()}]`;
    }
    if (!isPlainObject(value)) {
      const json = JSON.stringify(other(path, value));
      // A Binary can be of any size.
      if (typeof value === 'object') grow(Math.max(0, json.length - LONGEST_ID));
      return `=${json}`;
    }
    const entries = Object.entries(value).map(([key, item]) => {
      length += key.length;
      return (
        JSON.stringify(key) + walk(`${path}.${key.slice(0, LONGEST_KEY_SHOWN)}`, item, depth + 1)
      );
    });
    return `{${entries.join()}}`;
  };
  return walk(name, selector, 0);
}
