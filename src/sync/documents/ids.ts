import { createHash } from 'crypto';
import { baseKey } from '../../model/record';
import { type Driver, driverValues } from '../../model/values/driver';
import { bsonTypeOf, encodeBase } from '../../model/values/encode';
import { decodeBase, type StoredBase } from '../../model/values/values';
import type { Limits } from '../../types';
import { baseOf } from '../../write/names';

const LONGEST_NAME = 200;

/** It is `undefined` for an id that cannot be a base, and so has no record. */
export function baseOfId(id: unknown): StoredBase | undefined {
  try {
    return encodeBase('_id', id);
  } catch {
    return undefined;
  }
}

/** Like {@link baseOfId}, for the note, which has no room for an id that is too long for a record. */
export function storableBase(id: unknown, limits: Limits): StoredBase | undefined {
  try {
    return baseOf('_id', id, limits);
  } catch {
    return undefined;
  }
}

/** The bases of these ids, by their keys. An id that cannot be a base has no record, and is left out. */
export function basesOf(ids: unknown[]): Map<string, StoredBase> {
  const bases = ids.map(baseOfId).filter((base) => base !== undefined);
  return new Map(bases.map((base) => [baseKey(base), base]));
}

export function idsOf(bases: Iterable<StoredBase>, driver: Driver): unknown[] {
  const values = driverValues(driver);
  return Array.from(bases, (base) => decodeBase(base, values));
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
