import isEqual from 'lodash/isEqual';
import type { Edit } from '../index/commit/edit';
import { STAMP } from '../index/pending';
import type { StoredAttributes } from '../model/attributes';
import type { StoredRecord } from '../model/record';
import type { StoredBase } from '../model/values/values';

/** Whether the stored attributes are the fresh ones and a stamp, which is not worth a write to remove. */
function differsByStamp(stored: StoredAttributes, fresh: StoredAttributes): boolean {
  return stored.at(-1)?.[0] === STAMP && isEqual(stored.slice(0, -1), fresh);
}

/**
 * An edit that makes the stored record equal to `fresh`. Unchanged documents keep their dates, so
 * an unchanged record is not written. `onStored` hears if there is a stored record.
 */
export function put(fresh: StoredRecord, onStored?: () => void): Edit {
  const apply = (record: StoredRecord): void => {
    if (record.documents.length > 0) onStored?.();
    const known = new Map(record.documents.map((old) => [`${old.version} ${old.path}`, old]));
    if (!differsByStamp(record.attributes, fresh.attributes)) record.attributes = fresh.attributes;
    record.documents = fresh.documents.map((document) => {
      const old = known.get(`${document.version} ${document.path}`);
      return old?.text === document.text && old.language === document.language ? old : document;
    });
  };
  return { type: fresh.type, base: fresh.base, apply };
}

export function removal(type: string, base: StoredBase): Edit {
  return put({ type, base, attributes: [], documents: [] });
}
