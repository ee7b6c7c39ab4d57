import { isPlainObject } from '../arguments';

/**
 * A deep copy of arrays and plain objects. `leaf` maps every other value in them, and `key` every
 * key.
 */
export function mapValues(
  value: unknown,
  leaf: (value: unknown) => unknown,
  key: (key: string) => string = (same) => same,
): unknown {
  if (Array.isArray(value)) return Array.from(value, (item) => mapValues(item, leaf, key));
  if (!isPlainObject(value)) return leaf(value);
  return Object.fromEntries(
    Object.entries(value).map(([name, member]) => [key(name), mapValues(member, leaf, key)]),
  );
}
