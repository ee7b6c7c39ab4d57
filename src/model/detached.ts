/** V8 copies a shorter slice anyway. */
const SHORTEST_SHARED = 13;

/**
 * A copy of a slice. V8 keeps a whole text alive for as long as any long slice of it, and joining
 * the slice to another string forces the copy.
 */
export function detached(slice: string): string {
  return slice.length < SHORTEST_SHARED ? slice : ` ${slice}`.slice(1);
}
