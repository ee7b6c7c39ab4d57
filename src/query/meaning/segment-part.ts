import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentVectors } from '../../index/vectors/vector-index';
import type { SegmentContext } from '../context/segment-context';
import type { Matches } from '../match/matches';

export type PassageTest = (passage: number) => boolean;

/** One segment's part in a search by meaning. */
export interface SegmentPart {
  segment: SegmentContext;
  vectors: SegmentVectors;
  /** The records that may be results. */
  eligible: RecordSet;
  byWords: Matches;
  /** See {@link passageTest}. */
  isSearched: PassageTest | undefined;
}

/** A test for the passages of eligible records that `types` and `paths` leave, if they leave out any. */
export async function passageTest(
  segment: SegmentContext,
  { passages }: SegmentVectors,
  eligible: RecordSet,
): Promise<PassageTest | undefined> {
  if (segment.norms.hasAllFields) return undefined;
  const isSearched = await segment.searchedIn(eligible.toArray());
  return (passage) => passages.isOnlyFrom(passage, isSearched);
}
