import sumBy from 'lodash/sumBy';
import { mayCommit, stageSegment } from '../commit/staging';
import {
  blobsOf,
  liveCount,
  randomId,
  type Segment,
  segmentById,
  type State,
  withDeleted,
} from '../commit/state';
import type { SearchIndex } from '../search-index';
import { SegmentBuilder } from '../segment/segment-builder';
import { type Lines, readAllLines } from '../segment/stored-records';
import type { Garbage } from './garbage';
import { salvage } from './salvage';

export interface RewriteInput {
  segments: Segment[];
  tail?: ReadonlyMap<string, string>;
  /** Leave out the records on lost pages, instead of failing. */
  salvage?: boolean;
}

/** Where a record of the new segment came from: one of the old segments, or the tail. */
type Origin = { segmentIndex: number; record: number } | { key: string; line: string };

async function readSegments(index: SearchIndex, input: RewriteInput): Promise<Lines[]> {
  const read: Lines[] = [];
  for (const segment of input.segments) {
    const reading =
      liveCount(segment) > 0 ? readAllLines(index.cache, segment) : Promise.resolve([]);
    const lines = await reading.catch((error: unknown) => {
      if (!input.salvage) throw error;
      return salvage(index.cache, segment);
    });
    read.push(lines);
  }
  return read;
}

/** Gives the lines of the new segment, and adds each one's origin to `origins`. */
function* liveLines(
  read: Lines[],
  { segments, tail }: RewriteInput,
  origins: Origin[],
): Generator<string> {
  for (const [segmentIndex, lines] of read.entries()) {
    for (const [record, line] of lines) {
      if (segments[segmentIndex].deleted.has(record)) continue;
      origins.push({ segmentIndex, record });
      yield line;
    }
  }
  for (const [key, line] of tail ?? []) {
    origins.push({ key, line });
    yield line;
  }
}

/**
 * Replaces segments and tail lines by one segment, built anew from their records. This is a flush,
 * a merge and a reindex alike. Writes go on meanwhile: what they superseded is deleted from the new
 * segment in the commit. Resolves to the records dropped, or `undefined` if another server was first.
 */
export async function rewrite(
  index: SearchIndex,
  garbage: Garbage,
  input: RewriteInput,
): Promise<number | undefined> {
  const origins: Origin[] = [];
  const builder = new SegmentBuilder(index.buildOptions());
  // No variable holds what was read, so that its memory is free before the components are written.
  await builder.add(liveLines(await readSegments(index, input), input, origins));
  const staged = origins.length > 0 ? await stageSegment(index, builder) : undefined;
  const dropped = sumBy(input.segments, liveCount) + (input.tail?.size ?? 0) - origins.length;
  let replaced: Segment[] = [];

  const committed = await index.manifest.commit((state): State | undefined => {
    const current = input.segments.map(({ id }) => segmentById(state, id));
    if (current.includes(undefined) || (staged && !mayCommit(staged, state))) return undefined;
    replaced = current as Segment[];
    // After a rollback, a record that was read as deleted can be live again.
    const revived = (s: Segment, i: number): boolean =>
      s.deleted.minus(replaced[i].deleted).size > 0;
    if (input.segments.some(revived)) return undefined;

    const tail = new Map(state.tail);
    const superseded: number[] = [];
    origins.forEach((origin, ordinal) => {
      if ('key' in origin) {
        if (tail.get(origin.key) === origin.line) tail.delete(origin.key);
        else superseded.push(ordinal);
      } else if (replaced[origin.segmentIndex].deleted.has(origin.record)) {
        superseded.push(ordinal);
      }
    });
    const segments = state.segments.filter((segment) => !replaced.includes(segment));
    if (staged) segments.push(withDeleted(staged.segment, staged.segment.deleted.with(superseded)));
    // Lost records change answers, and attachments must add theirs again.
    const loss = dropped > 0 && { revision: randomId(), generation: randomId() };
    return { ...state, segments, tail, ...loss };
  });
  garbage.retire(committed ? blobsOf(replaced) : (staged?.blobs ?? []));
  return committed ? dropped : undefined;
}
