import { invalid, show, SpometError } from './errors';

// Each check gives back a valid value with its type, or throws. `name` is what its message calls the value.

export type Fields = Record<string, unknown>;

export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // The second test admits objects of another realm, such as those of `meteor shell`.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Checks for a plain object and, if `known` is given, that it has no other keys. */
export function objectOf(name: string, value: unknown, known?: readonly string[]): Fields {
  if (!isPlainObject(value)) throw invalid(name, 'an object', value);
  if (!known) return value;
  for (const key in value) {
    if (!known.includes(key)) {
      throw new SpometError(
        'invalid-argument',
        `Unknown key ${show(key)} in ${name}; use one of ${known.join(', ')}.`,
      );
    }
  }
  return value;
}

/** Like {@link objectOf}, for options that may be left out altogether. */
export function optionsOf(name: string, value: unknown, known: readonly string[]): Fields {
  return value === undefined ? {} : objectOf(name, value, known);
}

export function assertString(name: string, value: unknown): string {
  if (typeof value !== 'string') throw invalid(name, 'a string', value);
  return value;
}

export function nameOf(name: string, value: unknown): string {
  if (typeof value !== 'string' || value === '') throw invalid(name, 'a non-empty string', value);
  return value;
}

export function integerOf(name: string, value: unknown, least: number): number {
  if (typeof value !== 'number' || !Number.isSafeInteger(value) || value < least) {
    throw invalid(name, `a whole number from ${least}`, value);
  }
  return value;
}

export function numberBetween(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw invalid(name, `a number from ${least} to ${most}`, value);
}

const WEIGHT_RANGE = 1e6;

export function weightOf(name: string, value: unknown): number {
  if (typeof value !== 'number' || !(value >= 1 / WEIGHT_RANGE && value <= WEIGHT_RANGE)) {
    throw invalid(name, `a positive number from ${1 / WEIGHT_RANGE} to ${WEIGHT_RANGE}`, value);
  }
  return value;
}

export function booleanOf(name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw invalid(name, 'true or false', value);
  return value;
}

export function listOf<T>(
  name: string,
  value: unknown,
  item: (name: string, value: unknown) => T,
): T[] {
  if (!Array.isArray(value)) throw invalid(name, 'an array', value);
  return Array.from(value, (entry, i) => item(`${name}[${i}]`, entry));
}

export function functionOf<T>(name: string, value: unknown): T {
  if (typeof value !== 'function') throw invalid(name, 'a function', value);
  return value as T;
}

/** Applies `check` unless the value was left out. */
export function optional<T>(
  name: string,
  value: unknown,
  check: (name: string, value: unknown) => T,
): T | undefined {
  return value === undefined ? undefined : check(name, value);
}
