import type { Postings } from '../../index/components/terms/postings';
import type { SegmentContext } from '../context/segment-context';
import { AT_ONCE } from './matches';
import { ScoreSums } from './score-sums';

/** A clause's tf in each record of a segment. Records stand in the order of their best alternatives. */
export interface Frequencies {
  sums: ScoreSums;
  /** For each alternative, how many records have it or a better one. Those come first in `sums`. */
  ends: number[];
}

/** Both arrays are by alternative. It gives nothing if there is no posting. */
export async function frequenciesOf(
  lists: Postings[][],
  weights: number[],
  segment: SegmentContext,
): Promise<Frequencies | undefined> {
  let count = 0;
  for (const own of lists) for (const { length } of own) count += length;
  if (count === 0) return undefined;
  const { pacer } = segment.workspace;
  const sums = new ScoreSums(segment, count);
  const ends: number[] = [];
  for (let a = 0; a < lists.length; a++) {
    for (const list of lists[a]) {
      for (let from = 0; from < list.length; from += AT_ONCE) {
        const to = Math.min(list.length, from + AT_ONCE);
        sums.addPostings(list, from, to, weights[a]);
        if (pacer.dueAfter(to - from)) await pacer.rest();
      }
    }
    ends.push(sums.length);
  }
  return { sums, ends };
}
