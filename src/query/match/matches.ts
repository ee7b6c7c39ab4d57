import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentContext } from '../context/segment-context';

/** Records of one segment with a score for each, in no set order. */
export interface Matches {
  length: number;
  records: Int32Array;
  scores: Float64Array;
}

export const NO_MATCHES: Matches = {
  length: 0,
  records: new Int32Array(),
  scores: new Float64Array(),
};

export function recordsOf({ length, records }: Matches, segment: SegmentContext): RecordSet {
  const set = segment.newSet();
  set.addEach(records, length);
  return set;
}

/** How many records or postings a loop handles between two looks at the clock. */
export const AT_ONCE = 4096;
