import type { StoredBase } from './values';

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

/** `post-x7`. A base that is no string starts with `%n` or `%o`, which no escaped string does. */
export function recordId(type: string, base: StoredBase): string {
  if (typeof base === 'string') return `${escape(type)}-${escape(base)}`;
  return `${escape(type)}-${typeof base === 'number' ? `%n${escape(`${base}`)}` : `%o${base.o}`}`;
}

/** `post-x7-title-1`. Two documents never share one. */
export function docId(type: string, base: StoredBase, path: string, version: number): string {
  return `${recordId(type, base)}-${escape(path)}-${version}`;
}

export function parseDocId(id: string): DocumentName {
  const [type, escaped, path, version] = id.split('-');
  let base: StoredBase = unescape(escaped);
  if (escaped.startsWith('%n')) base = Number(base.slice(2));
  else if (escaped.startsWith('%o')) base = { o: escaped.slice(2) };
  return { type: unescape(type), base, path: unescape(path), version: Number(version) };
}

/** The key in `subDocs`. Minimongo refuses a dot, a NUL and a leading `$`. */
export function subDocKey(path: string, version: number): string {
  return `${path.replace(/[%.\0]|^\$/g, percent)}-${version}`;
}
