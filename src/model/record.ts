import type { StoredAttributes } from './attributes';
import { asDouble, type StoredBase } from './values/values';

export interface StoredDocument {
  path: string;
  version: number;
  text: string;
  language: string;
  created: number;
}

/** The unit of storage and indexing: all documents with one type and base. */
export interface StoredRecord {
  type: string;
  base: StoredBase;
  attributes: StoredAttributes;
  documents: StoredDocument[];
}

export type StoredName = Pick<StoredRecord, 'type' | 'base'>;

type DocumentRow = [path: string, version: number, text: string, language: string, created: number];
type RecordRow = [
  type: string,
  base: StoredBase,
  attributes: StoredAttributes,
  documents: DocumentRow[],
];

/** A record as one line of JSON, the form in which it is stored and compared. */
export function encodeRecord({ type, base, attributes, documents }: StoredRecord): string {
  const rows = documents.map((d) => [d.path, d.version, d.text, d.language, d.created]);
  return JSON.stringify([type, base, attributes, rows]);
}

export function decodeRecord(line: string): StoredRecord {
  const [type, base, attributes, rows] = JSON.parse(line) as RecordRow;
  const documents = rows.map(([path, version, text, language, created]) => {
    return { path, version, text, language, created };
  });
  return { type, base, attributes, documents };
}

/** A string that differs for any two bases that MongoDB tells apart, `7` and `'7'` included. */
export function baseKey(base: StoredBase): string {
  if (typeof base === 'string') return `s${base}`;
  if (typeof base === 'number') return `n${base}`;
  if ('o' in base) return `o${base.o}`;
  if ('x' in base) return `x${base.t}:${base.x}`;
  const double = asDouble(base);
  return double === undefined ? `l${base.l}` : baseKey(double);
}

/** A string that differs for any two records. The type's length tells where the base begins. */
export function recordKey(type: string, base: StoredBase): string {
  return `${type.length}:${type}${baseKey(base)}`;
}

/** Whether `path` is `parent` or lies inside it, as `author.name` does in `author`. */
export function isUnder(path: string, parent: string): boolean {
  return path === parent || (path.startsWith(parent) && path[parent.length] === '.');
}
