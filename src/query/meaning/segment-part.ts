import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentVectors } from '../../index/vectors/vector-index';
import type { SegmentContext } from '../context/segment-context';
import type { Matches } from '../match/matches';

/** One segment's part in a search by meaning. */
export interface SegmentPart {
  segment: SegmentContext;
  vectors: SegmentVectors;
  /** The records that may be results. */
  eligible: RecordSet;
  byWords: Matches;
}

/** A test for the passages that `types` and `paths` leave, if they leave out any. */
export function passageTest({
  segment: { norms, columns },
  vectors: { passages },
}: Pick<SegmentPart, 'segment' | 'vectors'>): ((passage: number) => boolean) | undefined {
  if (norms.hasAllFields) return undefined;
  const isSearched = (record: number, place: number): boolean =>
    norms.of(columns.shapeAt(record, place)) > 0;
  return (passage) => passages.isOnlyFrom(passage, isSearched);
}
