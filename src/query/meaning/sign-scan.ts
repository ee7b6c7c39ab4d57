// The signs of the vectors pick a shortlist, and only that is compared in full. No statistic of the
// index goes into them, so a hidden record cannot change the shortlist.

import type { Arena } from '../../index/encoding/arena';
import { NO_SLOT } from '../../index/vectors/links';
import { measureDistances } from '../../index/vectors/signs';
import type { Matches } from '../match/matches';
import type { SegmentPart } from './segment-part';

/** The distance of a passage that was left out, or has no vector. */
export const UNSCANNED = 2 ** 30;
const SCANNED_AT_ONCE = 4096;

/** Measures the eligible passages of `[from, to)`, a run at a time. A run's vectors are in one pack. */
function scanRuns(
  sought: Int32Array,
  part: SegmentPart,
  distances: Int32Array,
  from: number,
  to: number,
): void {
  const { eligible, vectors, isSearched } = part;
  const { packs, slots, rows } = vectors;
  const { records } = vectors.passages;
  let runStart = from;
  let runSlot = NO_SLOT;
  for (let passage = from; passage <= to; passage++) {
    const isWanted =
      passage < to && eligible.has(records[passage]) && (!isSearched || isSearched(passage));
    const slot = isWanted ? slots[passage] : NO_SLOT;
    if (slot === runSlot) continue;
    if (runSlot !== NO_SLOT)
      measureDistances(sought, packs[runSlot].signs, rows, distances, runStart, passage);
    runStart = passage;
    runSlot = slot;
  }
}

/** By passage: how many of its signs differ from those that are sought. */
export async function scanSigns(sought: Int32Array, part: SegmentPart): Promise<Int32Array> {
  const { count } = part.vectors.passages;
  const { arena, pacer } = part.segment.workspace;
  const distances = arena.tables.ints(count).fill(UNSCANNED);
  await pacer.inSteps(count, SCANNED_AT_ONCE, (from, to) =>
    scanRuns(sought, part, distances, from, to),
  );
  return distances;
}

/**
 * The `count` records with the least distances, and those that tie with the last of them. A record's
 * score is minus the distance of its best passage.
 */
export function leastDistant(
  distances: Int32Array,
  count: number,
  farthest: number,
  { vectors: { passages }, eligible }: SegmentPart,
  arena: Arena,
): Matches {
  const records = arena.ints(eligible.size);
  const scores = arena.floats(eligible.size);
  // Counting the records at each distance lets the limit tighten as the nearer ones turn up.
  const atDistance = new Int32Array(farthest + 1);
  let limit = farthest;
  let withinLimit = 0;
  let length = 0;
  for (let passage = 0; passage < distances.length; passage++) {
    if (distances[passage] > limit) continue;
    const record = passages.records[passage];
    let least = distances[passage];
    for (; passage + 1 < passages.firsts[record + 1]; passage++)
      least = Math.min(least, distances[passage + 1]);
    records[length] = record;
    scores[length] = -least;
    length++;
    atDistance[least]++;
    withinLimit++;
    for (; withinLimit - atDistance[limit] >= count; limit--) withinLimit -= atDistance[limit];
  }
  return keepBest({ length, records, scores }, -limit);
}

function keepBest({ length, records, scores }: Matches, leastScore: number): Matches {
  let kept = 0;
  for (let i = 0; i < length; i++) {
    if (scores[i] < leastScore) continue;
    records[kept] = records[i];
    scores[kept] = scores[i];
    kept++;
  }
  return { length: kept, records, scores };
}
