import type { AttributeValue, Base, BinaryLike, LongLike, ObjectIdLike } from '../../types';

// Bases and attributes in a form that JSON keeps. `docs/format.md` lists the keys.

/** A 64-bit integer that is beyond a JavaScript number's exact range, in decimal. */
export interface StoredLong {
  l: string;
}

/** A Binary or a UUID: its bytes in hex, and its BSON subtype. */
export interface StoredBinary {
  x: string;
  t: number;
}

/** An object's members, in order, since MongoDB compares them so. */
export interface StoredObject {
  m: [key: string, value: Value][];
}

/** `o` holds an ObjectId's hex digits. */
export type StoredBase = string | number | { o: string } | StoredLong | StoredBinary;

/** `d` is a date, and `n` is NaN or an infinity. */
export type Scalar = StoredBase | null | boolean | { d: number } | { n: string };
export type Value = Scalar | StoredObject | Value[];

export const UUID_SUBTYPE = 4;

/** Makes the caller's kinds of value, so that the engine depends on no driver version. */
export interface ValueFactory {
  objectId(hex: string): ObjectIdLike;
  long(digits: string): LongLike;
  binary(hex: string, subtype: number): BinaryLike | Uint8Array;
}

export function isObject(value: Value | undefined): value is StoredObject {
  return typeof value === 'object' && value !== null && 'm' in value;
}

export function isDate(value: Value | undefined): value is { d: number } {
  return typeof value === 'object' && value !== null && 'd' in value;
}

export function isLong(value: unknown): value is StoredLong {
  return typeof value === 'object' && value !== null && 'l' in value;
}

export function isScalar(value: Value): value is Scalar {
  return !Array.isArray(value) && !isObject(value);
}

export function isBase(value: Scalar): value is StoredBase {
  if (typeof value !== 'object') return typeof value !== 'boolean';
  return value !== null && !('d' in value) && !('n' in value);
}

export function memberOf({ m }: StoredObject, key: string): Value | undefined {
  return m.find((member) => member[0] === key)?.[1];
}

/** In MongoDB a 64-bit integer equals the double that has just its value, if there is one. */
export function asDouble(long: StoredLong): number | undefined {
  const double = Number(long.l);
  return BigInt(double) === BigInt(long.l) ? double : undefined;
}

/** A string that is the same for two values only if MongoDB holds them equal. */
export function valueKey(value: Value): string {
  if (typeof value !== 'object') return JSON.stringify(value);
  return JSON.stringify(value, (_, part: unknown) =>
    isLong(part) ? (asDouble(part) ?? part) : part,
  );
}

export function decodeBase(base: StoredBase, make: ValueFactory): Base {
  if (typeof base !== 'object') return base;
  if ('o' in base) return make.objectId(base.o);
  return 'l' in base ? make.long(base.l) : make.binary(base.x, base.t);
}

export function decodeValue(value: Value, make: ValueFactory): AttributeValue {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => decodeValue(item, make));
  if ('m' in value) {
    return Object.fromEntries(value.m.map(([key, member]) => [key, decodeValue(member, make)]));
  }
  if ('d' in value) return new Date(value.d);
  return 'n' in value ? Number(value.n) : decodeBase(value, make);
}
