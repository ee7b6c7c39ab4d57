import type { StoredBase } from './values/values';

export interface DocumentName {
  type: string;
  base: StoredBase;
  path: string;
  version: number;
}

function percent(sign: string): string {
  return `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}

const escape = (part: string): string =>
  /[%-]/.test(part) ? part.replace(/[%-]/g, percent) : part;
const unescape = (part: string): string => part.replace(/%2[5D]/g, decodeURIComponent);

/** A base that is no string starts with `%` and a small letter, which no escaped string does. */
function baseId(base: StoredBase): string {
  if (typeof base === 'string') return escape(base);
  if (typeof base === 'number') return `%n${escape(`${base}`)}`;
  if ('o' in base) return `%o${base.o}`;
  return 'l' in base ? `%l${escape(base.l)}` : `%x${base.t}_${base.x}`;
}

function parseBaseId(id: string): StoredBase {
  const rest = unescape(id.slice(2));
  if (id.startsWith('%n')) return Number(rest);
  if (id.startsWith('%o')) return { o: rest };
  if (id.startsWith('%l')) return { l: rest };
  if (!id.startsWith('%x')) return unescape(id);
  const [subtype, x] = rest.split('_');
  return { x, t: Number(subtype) };
}

/** `post-x7`. */
export function recordId(type: string, base: StoredBase): string {
  return `${escape(type)}-${baseId(base)}`;
}

/** `post-x7-title-1`. Two documents never share one. */
export function docId(type: string, base: StoredBase, path: string, version: number): string {
  return `${recordId(type, base)}-${escape(path)}-${version}`;
}

export function parseDocId(id: string): DocumentName {
  const [type, base, path, version] = id.split('-');
  return {
    type: unescape(type),
    base: parseBaseId(base),
    path: unescape(path),
    version: Number(version),
  };
}

/** With an empty path and a version, a record's id reads as a document's. */
export function parseRecordId(id: string): Pick<DocumentName, 'type' | 'base'> {
  return parseDocId(`${id}--0`);
}

/** The key in `subDocs`. Minimongo refuses a dot, a NUL and a leading `$`. */
export function subDocKey(path: string, version: number): string {
  return `${path.replace(/[%.\0]|^\$/g, percent)}-${version}`;
}
