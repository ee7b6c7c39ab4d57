import { isPlainObject } from '../../../model/arguments';
import type { AttributeValue, ObjectIdLike } from '../../../types';
import type { Wording } from '../../words/wording';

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

export const keyOf = (value: AttributeValue): string => `${typeof value} ${textOf(value)}`;

/** A number is left as it is, since it may be a year. */
export function nameOfValue(value: AttributeValue, wording: Wording): string {
  if (typeof value === 'boolean') return wording.text(value ? 'yes' : 'no');
  if (value instanceof Date) return value.toLocaleDateString(wording.locale);
  return value === null || value === '' ? '–' : textOf(value);
}
