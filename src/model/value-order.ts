import type { Scalar } from './values';

/** The types of plain values, in the order in which MongoDB sorts them. */
export const TYPE_ORDER = ['null', 'number', 'string', 'objectId', 'bool', 'date'] as const;

export function typeRank(value: Scalar): number {
  if (value === null) return 0;
  if (typeof value === 'number') return 1;
  if (typeof value === 'string') return 2;
  if (typeof value === 'boolean') return 4;
  return 'n' in value ? 1 : 'o' in value ? 3 : 5;
}

function comparable(value: Scalar): number | string {
  if (typeof value === 'string') return value;
  if (typeof value !== 'object' || value === null) return Number(value);
  return 'o' in value ? value.o : 'd' in value ? value.d : Number(value.n);
}

/** The value as a number, or NaN if it is of another type. */
export function numberOf(value: Scalar): number {
  return typeRank(value) === 1 ? (comparable(value) as number) : NaN;
}

/** Compares by code point, as MongoDB does; `<` would put emoji before U+E000. */
export function compareStrings(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

/** MongoDB's total order: by type, then by value, with NaN below every number. */
export function compareScalars(a: Scalar, b: Scalar): number {
  const byType = typeRank(a) - typeRank(b);
  if (byType !== 0) return byType;
  const x = comparable(a);
  const y = comparable(b);
  if (typeof x === 'string') return compareStrings(x, y as string);
  if (Number.isNaN(x) || Number.isNaN(y)) return +Number.isNaN(y) - +Number.isNaN(x);
  return x === y ? 0 : x < (y as number) ? -1 : 1;
}
