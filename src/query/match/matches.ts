import type { Arena } from '../../index/encoding/arena';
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

/** The records of some matches or postings, without the spare room of their array. */
export function listed({ length, records }: Pick<Matches, 'length' | 'records'>): Int32Array {
  return records.length === length ? records : records.subarray(0, length);
}

export function copyOf({ length, records, scores }: Matches, into: Arena): Matches {
  const copy = { length, records: into.copy(records, length), scores: into.floats(length) };
  copy.scores.set(scores.subarray(0, length));
  return copy;
}

export function recordsOf(
  { length, records }: Matches,
  segment: SegmentContext,
  into?: Arena,
): RecordSet {
  const set = segment.newSet(into);
  set.addEach(records, length);
  return set;
}
