import { isPlainObject } from '../../../model/arguments';
import type { ObjectIdLike } from '../../../types';

/** A base or an attribute's value as plain text. */
export function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array)
    return Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('');
  // An object from a document or the address may have keys such as `toString` that are no functions.
  if (isPlainObject(value)) return JSON.stringify(value);
  if (Array.isArray(value)) return value.map(textOf).join();
  return (value as Partial<ObjectIdLike> | null)?.toHexString?.() ?? String(value);
}
