import isEqual from 'lodash/isEqual';
import sum from 'lodash/sum';
import sumBy from 'lodash/sumBy';
import { mayCommit, stageSegment } from '../commit/staging';
import {
  blobsOf,
  liveCount,
  randomId,
  type Segment,
  segmentById,
  type State,
  type Target,
  withDeleted,
} from '../commit/state';
import type { SearchIndex } from '../search-index';
import { SegmentBuilder } from '../segment/segment-builder';
import type { Garbage } from './garbage';
import { fillSegment, type RewriteInput, type Taken } from './merge-step';

/** What is left of a segment after a step, if anything. */
function remainderOf(
  segment: Segment,
  { records, rest }: Taken,
  { by, run }: Target,
): Segment | undefined {
  const deleted = segment.deleted.with(records);
  if (!rest || deleted.size === segment.count) return undefined;
  const { placement: old } = segment;
  const placement = old && old.by === by ? { ...old, least: rest.least } : old;
  return { ...segment, deleted, placement, merging: { by, run, from: rest.from } };
}

/** The ordinals in the new segment of those records that are no longer current. */
function supersededIn({ records, ordinals }: Taken, isOld: (record: number) => boolean): number[] {
  return [...ordinals.filter((_, i) => isOld(records[i]))];
}

/**
 * Builds one segment anew from the records of segments and of the tail. This is a flush, a merge and a
 * reindex alike. What does not fit stays behind, marked for the next step. Writes go on meanwhile: what they
 * superseded is deleted from the new segment in the commit. Resolves to the records dropped, or
 * `undefined` if another server was first.
 */
export async function rewrite(
  index: SearchIndex,
  garbage: Garbage,
  input: RewriteInput,
): Promise<number | undefined> {
  const { segments: read, tail: lines = [] } = input;
  const { taken, staged } = await index.builds.run(sumBy(read, 'records.bytes'), async () => {
    const builder = new SegmentBuilder(index.buildOptions());
    const step = await fillSegment(index, builder, input);
    const isEmpty = builder.count === 0;
    return {
      ...step,
      staged: isEmpty ? undefined : await stageSegment(index, builder, step.placement),
    };
  });
  const dropped = sum(
    read.map((segment, i) => (taken[i].rest ? 0 : liveCount(segment) - taken[i].records.length)),
  );
  let emptied: Segment[] = [];

  const committed = await index.manifest.commit((state): State | undefined => {
    const found = read.map(({ id }) => segmentById(state, id));
    if (found.includes(undefined) || (staged && !mayCommit(staged, state))) return undefined;
    const current = found as Segment[];
    // After a rollback, a record that was read as deleted can be live again.
    if (read.some(({ deleted }, i) => !current[i].deleted.hasAll(deleted))) return undefined;
    if (read.some(({ merging }, i) => !isEqual(merging, current[i].merging))) return undefined;

    const tail = new Map(state.tail);
    const isReplaced = (number: number): boolean =>
      state.tail.get(lines[number][0]) !== lines[number][1];
    for (const number of taken.at(-1)!.records)
      if (!isReplaced(number)) tail.delete(lines[number][0]);
    const superseded = [
      ...current.flatMap(({ deleted }, i) => supersededIn(taken[i], (each) => deleted.has(each))),
      ...supersededIn(taken.at(-1)!, isReplaced),
    ];
    const remainders = current.map((segment, i) => remainderOf(segment, taken[i], input));
    emptied = current.filter((_, i) => !remainders[i]);
    const segments = [
      ...state.segments.filter((segment) => !current.includes(segment)),
      ...remainders.filter((segment) => segment !== undefined),
    ];
    if (staged) segments.push(withDeleted(staged.segment, staged.segment.deleted.with(superseded)));
    // Lost records change answers, and attachments must add theirs again.
    const loss = dropped > 0 && { revision: randomId(), generation: randomId() };
    return { ...state, segments, tail, ...loss };
  });
  garbage.retire(committed ? blobsOf(emptied) : (staged?.blobs ?? []));
  return committed ? dropped : undefined;
}
