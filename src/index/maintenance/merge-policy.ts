import groupBy from 'lodash/groupBy';
import partition from 'lodash/partition';
import sortBy from 'lodash/sortBy';
import sumBy from 'lodash/sumBy';
import { liveCount, randomId, type Segment, type Target } from '../commit/state';
import type { Tuning } from '../tuning';

const LEAST_PER_MERGE = 4;
/** A merge that fills more of a segment than this has no room to wait for others, so two will do. */
const LARGE_MERGE_SIZE = 0.5;
/** A segment with a larger share of deleted records is rewritten on its own. */
export const MOST_DELETED_SHARE = 0.1;
/** Under steady writes, that would rewrite nine records for each that has changed, and this rewrites two. */
const MOST_DELETED_SHARE_WHILE_BUSY = 1 / 3;

/** Segments below this share of a full one count as equally small. */
const FLOOR_SIZE = 1 / 512;

/** Sorting holds a segment's records in memory. A process with more of that may have built a larger one. */
const MOST_TO_SORT = 2;
/** Runs are merged once that makes one which is this many times as large as any of them. */
const RUN_GROWTH = 2.5;
/** An import's runs are merged once, at its end, unless it makes so many. */
const MOST_RUNS_IN_IMPORT = 64;

/** How much of a full segment the live records make. */
export function fullness(segment: Segment, tuning: Tuning): number {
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

export interface Merge extends Target {
  segments: Segment[];
}

export interface Circumstances {
  tuning: Tuning;
  /** The attribute that records are stored by. */
  by?: string;
  isImporting?: boolean;
  /** Whether writes keep coming. */
  isBusy?: boolean;
  /** Whether a segment has components of an earlier format. */
  hasOldFormat?(segment: Segment): boolean;
}

/** Segments in which a partition has one place. */
interface Run {
  segments: Segment[];
  size: number;
  /** Whether merging it with other runs can save searches a segment. */
  isMixed: boolean;
}

/** A segment that is out of order is a run by itself. So is one that a single partition fills. */
function runsOf(segments: Segment[], { tuning, by }: Circumstances): Run[] {
  const isMixed = (segment: Segment): boolean => {
    const { placement } = segment;
    if (!placement || placement.by !== by) return false;
    return placement.least < placement.most || fullness(segment, tuning) <= LARGE_MERGE_SIZE;
  };
  const runs = groupBy(segments, (each) => (isMixed(each) ? each.placement!.run : each.id));
  return Object.values(runs).map((members) => ({
    segments: members,
    size: sumBy(members, (segment) => fullness(segment, tuning)),
    isMixed: isMixed(members[0]),
  }));
}

/** The runs to merge into one of several segments. As above, a record is rewritten only a few times. */
function pickRuns(runs: Run[], { isImporting }: Circumstances): Run[] | undefined {
  const mixed = sortBy(runs, 'size').filter(({ isMixed }) => isMixed);
  if (isImporting && mixed.length < MOST_RUNS_IN_IMPORT) return undefined;
  for (let sum = sumBy(mixed, 'size'); sum > 1 && mixed.length > 1; sum -= mixed.pop()!.size) {
    if (sum >= mixed.at(-1)!.size * RUN_GROWTH) return mixed;
  }
  return undefined;
}

/** Whether a segment must be rewritten for an upgrade, or to bring it in order. */
export function isOutOfDate(segment: Segment, { by, hasOldFormat }: Circumstances): boolean {
  return hasOldFormat?.(segment) || (by !== undefined && segment.placement?.by !== by);
}

/** The most urgent merge, if any is due. Small ones go between the steps of a large one. */
export function pickMerge(all: Segment[], circumstances: Circumstances): Merge | undefined {
  const { by, isBusy } = circumstances;
  const mostDeleted = isBusy ? MOST_DELETED_SHARE_WHILE_BUSY : MOST_DELETED_SHARE;
  const [begun, segments] = partition(all, ({ merging }) => merging);
  const runs = runsOf(segments, circumstances);
  const together = (picked: Run[] | undefined): Merge | undefined =>
    picked && { by, run: randomId(), segments: picked.flatMap((run) => run.segments) };
  const alone = (isDue: (segment: Segment) => boolean): Merge | undefined => {
    const due = segments.find(isDue);
    return due && rewriteOf(due, circumstances);
  };
  return (
    together(pickBalanced(runs, ({ size }) => size)) ??
    continuation(begun) ??
    alone((each) => isOutOfDate(each, circumstances)) ??
    together(pickRuns(runs, circumstances)) ??
    alone(({ count, deleted }) => deleted.size > count * mostDeleted)
  );
}

/** The segments that a merge of runs has still to take. */
export function unsettled(all: Segment[], circumstances: Circumstances): Segment[] {
  const begun = all.filter(({ merging }) => merging?.by !== undefined);
  if (begun.length > 0) return begun;
  return pickRuns(runsOf(all, circumstances), circumstances)?.flatMap((run) => run.segments) ?? [];
}

/** A merge of one segment, which stays in its run. One that is too large to sort is first cut into parts. */
export function rewriteOf(segment: Segment, { by, tuning }: Circumstances): Merge {
  const { placement } = segment;
  const isTooLarge = fullness(segment, tuning) > MOST_TO_SORT && liveCount(segment) > 1;
  if (placement?.by !== by && isTooLarge) return { run: randomId(), segments: [segment] };
  return {
    by,
    run: placement && placement.by === by ? placement.run : randomId(),
    segments: [segment],
  };
}

function continuation(begun: Segment[]): Merge | undefined {
  if (begun.length === 0) return undefined;
  const { by, run } = begun[0].merging!;
  return { by, run, segments: begun.filter(({ merging }) => merging!.run === run) };
}
