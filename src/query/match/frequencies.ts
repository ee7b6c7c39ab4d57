import sumBy from 'lodash/sumBy';
import type { Postings } from '../../index/components/terms/postings';
import type { Arena } from '../../index/encoding/arena';
import type { SegmentContext } from '../context/segment-context';
import type { Matches } from './matches';
import { ADDED_AT_ONCE, ScoreSums } from './score-sums';

/** A clause's tf in each record of a segment. Records stand in the order of their best alternatives. */
export interface Frequencies {
  sums: Matches;
  /** For each alternative, how many records have it or a better one. Those come first in `sums`. */
  ends: number[];
}

/** Both arrays are by alternative. */
export async function frequenciesOf(
  lists: Postings[][],
  weights: number[],
  segment: SegmentContext,
  into: Arena,
  scratch: Arena,
): Promise<Frequencies> {
  const sums = new ScoreSums(segment, sumBy(lists.flat(), 'length'), into, scratch);
  const ends: number[] = [];
  for (const [a, own] of lists.entries()) {
    for (const list of own) {
      await segment.workspace.pacer.inSteps(list.length, ADDED_AT_ONCE, (from, to) =>
        sums.addPostings(list, from, to, weights[a]),
      );
    }
    ends.push(sums.length);
  }
  return { sums, ends };
}
