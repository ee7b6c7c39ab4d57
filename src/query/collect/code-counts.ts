import type { AttributeColumn } from '../../index/components/attribute-column';
import type { Arena } from '../../index/encoding/arena';
import type { Matches } from '../match/query';

/** How many matches have each of a column's values. With it, each distinct value is looked at once. */
export function countCodes(
  { codes, values }: AttributeColumn,
  lists: Matches[],
  arena: Arena,
): {
  counts: Int32Array;
  /** The codes that have a count. */
  met: Int32Array;
} {
  const counts = arena.ints(values.length).fill(0);
  const met = arena.ints(values.length);
  let size = 0;
  for (const { length, records } of lists) {
    for (let i = 0; i < length; i++) {
      const code = codes[records[i]];
      if (counts[code] === 0) met[size++] = code;
      counts[code]++;
    }
  }
  return { counts, met: met.subarray(0, size) };
}
