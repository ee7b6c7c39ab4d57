import { type Fields, isPlainObject } from '../../model/arguments';
import { bsonTypeOf } from '../../model/values/encode';

/**
 * The members of what MongoDB holds as an object, and else `undefined`. The driver gives a class for
 * an object with `$ref`, and a transform may give instances of any class.
 */
export function membersOf(value: unknown): Fields | undefined {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return undefined;
  if (isPlainObject(value)) return value;
  const { toBSON, toJSON, toHexString } = value as Record<string, (() => unknown) | undefined>;
  const type = bsonTypeOf(value);
  if (type === 'DBRef') return toJSON!.call(value) as Fields;
  const isScalar = value instanceof Date || value instanceof RegExp || ArrayBuffer.isView(value);
  if (type || isScalar || toHexString) return undefined;
  if (value instanceof Map) return Object.fromEntries(value);
  return { ...((toBSON?.call(value) ?? value) as object) };
}

/** Whether it is a value of some library, such as a decimal or a URL. The driver would send its insides. */
export function isForeignValue(value: unknown): boolean {
  if (isPlainObject(value) || bsonTypeOf(value) || !membersOf(value)) return false;
  const { toBSON, toJSON, toJSONValue } = value as Record<string, unknown>;
  return !toBSON && Boolean(toJSON ?? toJSONValue);
}
