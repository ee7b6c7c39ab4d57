import type { Garbage } from './garbage';
import { readAllLines, salvageLines } from '../segment/stored-records';
import type { SearchIndex } from '../search-index';
import type { Entry } from '../segment/segment-builder';
import { mayCommit, stageSegment } from '../commit/staging';
import { blobsOf, liveCount, randomId, type Segment, type State } from '../commit/state';

export interface Sources {
  segments: Segment[];
  tail?: ReadonlyMap<string, string>;
  /** Leave out the records on lost pages, instead of failing. */
  salvage?: boolean;
}

/** A line, and where it came from: a place in one of the sources, or a key of the tail. */
interface Carried extends Entry {
  source: number;
  from: number | string;
}

async function gather(
  index: SearchIndex,
  { segments, tail, salvage }: Sources,
): Promise<Carried[]> {
  const carried: Carried[] = [];
  for (const [source, segment] of segments.entries()) {
    if (liveCount(segment) === 0) continue;
    const lines = await readAllLines(index.cache, segment).catch((error: unknown) => {
      if (!salvage) throw error;
      return salvageLines(index.cache, segment);
    });
    lines.forEach((line, from) => {
      if (line && !segment.deleted.has(from)) carried.push({ line, source, from });
    });
  }
  for (const [from, line] of tail ?? []) carried.push({ line, source: -1, from });
  return carried;
}

/**
 * Replaces segments and tail lines by one segment, built anew from their records. This is a flush,
 * a merge and a reindex alike. Writes go on meanwhile: what they superseded is deleted from the new
 * segment in the commit. Resolves to the records dropped, or `undefined` if another server was first.
 */
export async function rewrite(
  index: SearchIndex,
  garbage: Garbage,
  sources: Sources,
): Promise<number | undefined> {
  const carried = await gather(index, sources);
  const staged = carried.length > 0 ? await stageSegment(index, carried) : undefined;
  const dropped =
    sources.segments.reduce((sum, s) => sum + liveCount(s), sources.tail?.size ?? 0) -
    carried.length;
  let replaced: Segment[] = [];

  const committed = await index.manifest.commit((state): State | undefined => {
    const current = sources.segments.map(({ id }) => state.segments.find((s) => s.id === id));
    if (current.includes(undefined) || (staged && !mayCommit(staged, state))) return undefined;
    replaced = current as Segment[];
    // After a rollback, a record that was read as deleted can be live again.
    const revived = (s: Segment, i: number): boolean =>
      s.deleted.minus(replaced[i].deleted).size > 0;
    if (sources.segments.some(revived)) return undefined;

    const tail = new Map(state.tail);
    const superseded: number[] = [];
    carried.forEach(({ line, source, from }, ordinal) => {
      const live =
        typeof from === 'string'
          ? tail.get(from) === line && tail.delete(from)
          : !replaced[source].deleted.has(from);
      if (!live) superseded.push(ordinal);
    });
    const segments = state.segments.filter((segment) => !replaced.includes(segment));
    if (staged)
      segments.push({ ...staged.segment, deleted: staged.segment.deleted.with(superseded) });
    const loss = dropped > 0 && { revision: randomId(), generation: randomId() };
    return { ...state, segments, tail, ...loss };
  });
  garbage.retire(committed ? blobsOf(replaced) : (staged?.blobs ?? []));
  return committed ? dropped : undefined;
}
