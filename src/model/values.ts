import { invalid } from './errors';
import type { AttributeValue, Base, ObjectIdLike } from './types';

/** A base as stored. `o` holds an ObjectId's hex digits. */
export type StoredBase = string | number | { o: string };

/** A plain value in a form that JSON keeps: `d` is a date, `n` is NaN or an infinity. */
export type Scalar = StoredBase | null | boolean | { d: number } | { n: string };
export type Value = Scalar | Scalar[];

/** Makes the caller's kind of ObjectId, so that the engine depends on no driver version. */
export type IdFactory = (hex: string) => ObjectIdLike;

export function hexOf(value: unknown): string | undefined {
  if (typeof (value as ObjectIdLike | undefined)?.toHexString !== 'function') return undefined;
  const hex = (value as ObjectIdLike).toHexString();
  return /^[0-9a-f]{24}$/.test(hex) ? hex : undefined;
}

export function encodeBase(name: string, base: unknown): StoredBase {
  if (typeof base === 'string' && base !== '') return base;
  if (typeof base === 'number' && Number.isFinite(base)) return base === 0 ? 0 : base;
  const hex = hexOf(base);
  if (hex) return { o: hex };
  throw invalid(name, 'a non-empty string, a finite number or an ObjectId', base);
}

export function encodeScalar(name: string, value: unknown): Scalar {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : { n: String(value) };
  if (value instanceof Date && !Number.isNaN(value.getTime())) return { d: value.getTime() };
  const hex = hexOf(value);
  if (hex) return { o: hex };
  throw invalid(name, 'a string, number, boolean, date, ObjectId or null', value);
}

export function encodeValue(name: string, value: unknown): Value {
  if (!Array.isArray(value)) return encodeScalar(name, value);
  return Array.from(value, (item, i) => encodeScalar(`${name}[${i}]`, item));
}

export function decodeBase(base: StoredBase, makeId: IdFactory): Base {
  return typeof base === 'object' ? makeId(base.o) : base;
}

export function decodeValue(value: Value, makeId: IdFactory): AttributeValue {
  if (Array.isArray(value)) return value.map((v) => decodeValue(v, makeId)) as AttributeValue;
  if (typeof value !== 'object' || value === null) return value;
  if ('d' in value) return new Date(value.d);
  return 'o' in value ? makeId(value.o) : Number(value.n);
}
