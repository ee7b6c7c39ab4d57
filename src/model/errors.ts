import type { ErrorCode } from '../types';

/** Every error that Spomet raises itself. The message names the value and the fix. */
export class SpometError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, cause?: unknown) {
    super(message, cause === undefined ? undefined : { cause });
    this.name = 'SpometError';
    this.code = code;
  }
}

/** The codes of a call that is at fault itself, so that the same call would fail again. */
export const REFUSALS = [
  'invalid-argument',
  'too-large',
  'not-allowed',
  'unknown-indexer',
  'unknown-language',
] as const;

/** The most characters of a string or a name that a message repeats. */
export const LONGEST_SHOWN = 60;

/** A short rendering of any value, safe to put in a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(
      value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value,
    );
  }
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid date' : 'a date';
  if (typeof value !== 'object' || value === null) return String(value);
  const className: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  if (className && className !== 'Object') return `a ${className}`;
  const operator = Object.keys(value).find((key) => key.startsWith('$'));
  return operator ? `the operator ${show(operator)}` : 'an object';
}

export function invalid(name: string, expected: string, value: unknown): SpometError {
  return new SpometError('invalid-argument', `${name} must be ${expected}; got ${show(value)}.`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is SpometError {
  return error instanceof SpometError && codes.includes(error.code);
}
