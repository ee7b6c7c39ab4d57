import type { BinaryLike, ObjectIdLike } from '../../types';
import { type Fields, isPlainObject } from '../arguments';
import { invalid, LONGEST_SHOWN, show, SpometError } from '../errors';
import type { Scalar, StoredBase, StoredBinary, StoredLong, StoredObject, Value } from './values';

/** MongoDB's own limit on nesting. It also stops the walk through a value that holds itself. */
export const DEEPEST_VALUE = 100;

/**
 * The name of a value's class in the driver. A plain object has none, since a client could send one
 * with a `_bsontype` key.
 */
export function bsonTypeOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null || isPlainObject(value)) return undefined;
  return (value as { _bsontype?: string })._bsontype;
}

function hexOf(value: unknown): string | undefined {
  if (typeof (value as ObjectIdLike | undefined)?.toHexString !== 'function') return undefined;
  const hex = (value as ObjectIdLike).toHexString();
  return /^[0-9a-f]{24}$/.test(hex) ? hex : undefined;
}

function encodeBytes({ buffer, byteOffset }: Uint8Array, length: number, t: number): StoredBinary {
  return { x: Buffer.from(buffer, byteOffset, length).toString('hex'), t };
}

export function fitsLong(integer: bigint): boolean {
  return BigInt.asIntN(64, integer) === integer;
}

function encodeInteger(name: string, integer: bigint): number | StoredLong {
  if (!fitsLong(integer)) throw invalid(name, 'within 64 bits', integer);
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : { l: String(integer) };
}

/** The kinds of id that JSON lacks. */
function encodeId(name: string, value: unknown): StoredBase | undefined {
  if (typeof value === 'bigint') return encodeInteger(name, value);
  if (value instanceof Uint8Array) return encodeBytes(value, value.length, 0);
  const type = bsonTypeOf(value);
  if (type === 'Long') return encodeInteger(name, BigInt(String(value)));
  if (type === 'Binary' || type === 'UUID') {
    const { buffer, position, sub_type } = value as BinaryLike;
    return encodeBytes(buffer, position, sub_type);
  }
  const hex = hexOf(value);
  return hex ? { o: hex } : undefined;
}

export function encodeBase(name: string, base: unknown): StoredBase {
  if (typeof base === 'string' && base !== '') return base;
  if (typeof base === 'number' && Number.isFinite(base)) return base === 0 ? 0 : base;
  const id = encodeId(name, base);
  if (id !== undefined) return id;
  const kinds = 'a non-empty string, a finite number, a Long, an ObjectId, a UUID or a Binary';
  throw invalid(name, kinds, base);
}

export function encodeScalar(name: string, value: unknown): Scalar {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : { n: String(value) };
  if (value instanceof Date && !Number.isNaN(value.getTime())) return { d: value.getTime() };
  const id = encodeId(name, value);
  if (id !== undefined) return id;
  const kinds = 'a string, number, Long, boolean, date, ObjectId, UUID, Binary or null';
  throw invalid(name, kinds, value);
}

/** A key that starts with `$` would be an operator in any query that an app makes of the value. */
function encodeObject(name: string, object: Fields, depth: number): StoredObject {
  const m = Object.entries(object).map(([key, member]): [string, Value] => {
    if (key.startsWith('$')) {
      const message = `${name} holds the operator ${show(key)} where a value belongs.`;
      throw new SpometError('invalid-argument', message);
    }
    return [key, encodeValue(`${name}.${key.slice(0, LONGEST_SHOWN)}`, member, depth + 1)];
  });
  return { m };
}

export function encodeValue(name: string, value: unknown, depth = 0): Value {
  if (depth > DEEPEST_VALUE) {
    const message = `${name.slice(0, LONGEST_SHOWN)}… is nested over ${DEEPEST_VALUE} deep; flatten it.`;
    throw new SpometError('too-large', message);
  }
  if (Array.isArray(value)) {
    return Array.from(value, (item, i) => encodeValue(`${name}[${i}]`, item, depth + 1));
  }
  // A plain object with `toHexString` is an ObjectId.
  if (isPlainObject(value) && !hexOf(value)) return encodeObject(name, value, depth);
  return encodeScalar(name, value);
}
