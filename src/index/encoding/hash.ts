import { baseKey } from '../../model/record';
import type { StoredBase } from '../../model/values/values';

// These hashes are part of the stored format.

/** MurmurHash3's last step, after which each bit of the input affects every bit of the hash. */
export function mix(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** Picks a text's bucket in a stored table. */
export function bucketHash(text: string): number {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return mix(hash);
}

/** Tells a text from the others in its bucket. It is independent of {@link bucketHash}. */
export function fingerprint(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return mix(hash);
}

/** Finds a record in a segment, and orders records that tie. Equal hashes prove nothing. */
export function hashBase(base: StoredBase): number {
  return bucketHash(baseKey(base));
}
