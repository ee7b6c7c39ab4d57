/** Deals a row of results out to their groups, each of which takes the next `size`. */
export function grouped<Head extends { size: number }, Result>(
  heads: Head[],
  results: Result[],
): (Omit<Head, 'size'> & { results: Result[] })[] {
  const left = [...results];
  return heads.map(({ size, ...head }) => ({ ...head, results: left.splice(0, size) }));
}
