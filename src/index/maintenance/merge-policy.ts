import sumBy from 'lodash/sumBy';
import { liveCount, type Segment } from '../commit/state';
import type { Tuning } from '../tuning';

const LEAST_PER_MERGE = 4;
/** A merge that fills more of a segment than this has no room to wait for others, so two will do. */
const LARGE_MERGE_SIZE = 0.5;
/** A segment with a larger share of deleted records is rewritten on its own. */
export const MOST_DELETED_SHARE = 0.1;

/** Segments below this share of a full one count as equally small. */
const FLOOR_SIZE = 1 / 512;

/** How much of a full segment the live records make. */
function fullness(segment: Segment, tuning: Tuning): number {
  const componentBytes = sumBy(segment.components, ({ bytes }) => bytes);
  const headerBytes = sumBy(segment.components, ({ bytes, head }) => bytes - head);
  const whole = Math.max(
    segment.count / tuning.segmentRecords,
    segment.records.bytes / tuning.segmentLength,
    componentBytes / tuning.segmentComponentBytes,
    headerBytes / tuning.segmentHeaderBytes,
  );
  return (whole * liveCount(segment)) / segment.count;
}

/**
 * The items to merge into one, if any. `sizeOf` gives an item's share of a full one. An item joins a
 * merge only with others that outweigh it together, so its contents at least double their item each
 * time. That keeps both the number of items and the number of times that anything is rewritten
 * logarithmic.
 */
export function pickBalanced<T>(items: readonly T[], sizeOf: (item: T) => number): T[] | undefined {
  const sized = items.map((item) => ({ item, size: sizeOf(item) }));
  sized.sort((a, b) => a.size - b.size);
  let best: T[] | undefined;
  for (let from = 0; from < sized.length && !best; from++) {
    let sum = sized[from].size;
    for (let to = from + 1; to < sized.length && sum + sized[to].size <= 1; to++) {
      const balanced = sized[to].size <= Math.max(sum, FLOOR_SIZE);
      sum += sized[to].size;
      const enough = to - from + 1 >= (sum > LARGE_MERGE_SIZE ? 2 : LEAST_PER_MERGE);
      if (balanced && enough) best = sized.slice(from, to + 1).map(({ item }) => item);
    }
  }
  return best;
}

/** The segments to rewrite as one, if any. */
export function pickMerge(segments: readonly Segment[], tuning: Tuning): Segment[] | undefined {
  const balanced = pickBalanced(segments, (segment) => fullness(segment, tuning));
  const wasteful = segments.find(({ count, deleted }) => deleted.size > count * MOST_DELETED_SHARE);
  return balanced ?? (wasteful && [wasteful]);
}
