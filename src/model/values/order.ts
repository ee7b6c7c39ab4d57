import type { Scalar, StoredBinary, StoredObject, Value } from './values';

/** The types of values, in the order in which MongoDB sorts them. */
const TYPE_ORDER = [
  'null',
  'number',
  'string',
  'object',
  'array',
  'binData',
  'objectId',
  'bool',
  'date',
] as const;

export type TypeName = (typeof TYPE_ORDER)[number];

export function typeOf(value: Value): TypeName {
  if (typeof value === 'number') return 'number';
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'bool';
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  if ('d' in value) return 'date';
  if ('o' in value) return 'objectId';
  if ('x' in value) return 'binData';
  return 'm' in value ? 'object' : 'number';
}

/** The value as a number, or NaN if it is of another type. */
export function numberOf(value: Value): number | bigint {
  if (typeof value === 'number') return value;
  if (typeof value !== 'object' || value === null) return NaN;
  if ('l' in value) return BigInt(value.l);
  return 'n' in value ? Number(value.n) : NaN;
}

/** An order of strings. */
export type Collate = (a: string, b: string) => number;

/** Compares by code point, as MongoDB does; `<` would put emoji before U+E000. */
export function compareStrings(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

/** NaN is below every number. JavaScript compares a number with a `bigint` exactly. */
function compareNumbers(a: number | bigint, b: number | bigint): number {
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(b)) - Number(Number.isNaN(a));
  return Number(a > b) - Number(a < b);
}

function compareTypes(a: Value, b: Value): number {
  return TYPE_ORDER.indexOf(typeOf(a)) - TYPE_ORDER.indexOf(typeOf(b));
}

function compareLists<T>(a: T[], b: T[], compare: (a: T, b: T) => number): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compareObjects(a: StoredObject, b: StoredObject, collate: Collate): number {
  return compareLists(
    a.m,
    b.m,
    ([keyA, x], [keyB, y]) =>
      compareTypes(x, y) || compareStrings(keyA, keyB) || compareValues(x, y, collate),
  );
}

function compareBinaries(a: StoredBinary, b: StoredBinary): number {
  return a.x.length - b.x.length || a.t - b.t || compareStrings(a.x, b.x);
}

type ScalarWith<Key extends string> = Extract<Scalar, Record<Key, unknown>>;

/** MongoDB's total order: by type, and then by value. */
export function compareValues(a: Value, b: Value, collate: Collate = compareStrings): number {
  const type = typeOf(a);
  if (type !== typeOf(b)) return compareTypes(a, b);
  switch (type) {
    case 'null':
    case 'bool':
      return Number(a) - Number(b);
    case 'number':
      return compareNumbers(numberOf(a), numberOf(b));
    case 'string':
      return collate(a as string, b as string);
    case 'object':
      return compareObjects(a as StoredObject, b as StoredObject, collate);
    case 'array':
      return compareLists(a as Value[], b as Value[], (x, y) => compareValues(x, y, collate));
    case 'binData':
      return compareBinaries(a as StoredBinary, b as StoredBinary);
    case 'objectId':
      return compareStrings((a as ScalarWith<'o'>).o, (b as ScalarWith<'o'>).o);
    case 'date':
      return (a as ScalarWith<'d'>).d - (b as ScalarWith<'d'>).d;
  }
}
