import { baseKey } from '../../model/record';
import type { StoredBase } from '../../model/values';

// Both hashes are part of the stored format.

function mix(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** The two independent 32-bit hashes that {@link hashToken} last computed. */
export const tokenHash = new Int32Array(2);

export function hashToken(token: string): void {
  let first = 0x811c9dc5 | 0;
  let second = token.length;
  for (let i = 0; i < token.length; i++) {
    const code = token.charCodeAt(i);
    first = Math.imul(first ^ code, 0x01000193);
    second = Math.imul(second ^ code, 0x5bd1e995);
    second ^= second >>> 15;
  }
  tokenHash[0] = mix(first);
  tokenHash[1] = mix(second);
}

/** Finds a record in a segment, and orders records that tie. Equal hashes prove nothing. */
export function hashBase(base: StoredBase): number {
  hashToken(baseKey(base));
  return tokenHash[1];
}
