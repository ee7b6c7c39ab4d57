import { createHash } from 'crypto';
import { baseKey } from '../../model/record';
import { bsonTypeOf, encodeBase } from '../../model/values/encode';
import type { StoredBase } from '../../model/values/values';

const LONGEST_NAME = 200;

/** It is `undefined` for an id that cannot be a base, and so has no record. */
export function baseOfId(id: unknown): StoredBase | undefined {
  try {
    return encodeBase('_id', id);
  } catch {
    return undefined;
  }
}

/** What `status()` calls a document, whatever its id. Two documents can have one name. */
export function nameOfId(id: unknown): string {
  const isLong = bsonTypeOf(id) === 'Long';
  const json = (): string => String(JSON.stringify(id)).replace(/^"|"$/g, '');
  return (typeof id === 'string' || isLong ? String(id) : json()).slice(0, LONGEST_NAME);
}

/** A short string that differs for any two ids. */
export function keyOfId(id: unknown): string {
  const base = baseOfId(id);
  const key = base === undefined ? `?${JSON.stringify(id)}` : baseKey(base);
  return key.length <= LONGEST_NAME ? key : `#${createHash('sha256').update(key).digest('base64')}`;
}
