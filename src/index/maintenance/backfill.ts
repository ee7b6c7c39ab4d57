import { analyserVersion } from '../../analysis/version';
import { fullword } from '../../indexers/fullword';
import type { Registered } from '../../indexers/registry';
import { COLUMNS_SHELF } from '../../store/store';
import type { BlobRef } from '../pages/blob';
import type { Garbage } from './garbage';
import { readAllLines } from '../segment/stored-records';
import type { SearchIndex } from '../search-index';
import { type BuildOptions, buildSegment } from '../segment/segment-builder';
import { mayCommit, stage } from '../commit/staging';
import { partOf, type Segment } from '../commit/state';

/** Whether a segment has current columns, and current postings for these indexers. */
export function isComplete(segment: Segment, indexers: readonly Registered[]): boolean {
  return (
    partOf(segment, COLUMNS_SHELF, analyserVersion()) !== undefined &&
    indexers.every(({ name, version }) => partOf(segment, name, version))
  );
}

/**
 * One older version of a part stays beside the new one. During a rolling deploy, old and new servers
 * then each find theirs, instead of replacing each other's for ever.
 */
function withParts(parts: BlobRef[], added: BlobRef[]): BlobRef[] {
  const kept = parts.filter((part) => {
    const replacement = added.find(({ shelf }) => shelf === part.shelf);
    const others = parts.filter(
      (p) => p.shelf === part.shelf && p.version !== replacement?.version,
    );
    return !replacement || others.at(-1) === part;
  });
  return [...kept, ...added];
}

/** Builds the parts that a segment lacks from its stored texts. Its records stay where they are. */
export async function backfillSegment(
  index: SearchIndex,
  garbage: Garbage,
  segment: Segment,
  options: BuildOptions,
): Promise<void> {
  const entries = (await readAllLines(index.store, segment)).map((line) => ({ line }));
  const indexers = options.indexers.filter(
    ({ name, version }) => name === fullword.name || !partOf(segment, name, version),
  );
  const staged = await stage(
    index,
    buildSegment(entries, { ...options, indexers }),
    ({ shelf, version }) => shelf !== segment.records.shelf && !partOf(segment, shelf, version),
  );
  let outdated: BlobRef[] = [];
  const committed = await index.manifest.commit((state) => {
    const current = state.segments.find(({ id }) => id === segment.id);
    if (!current || isComplete(current, indexers) || !mayCommit(staged, state)) return undefined;
    const parts = withParts(current.parts, staged.blobs);
    outdated = current.parts.filter((part) => !parts.includes(part));
    return { ...state, segments: state.segments.map((s) => (s === current ? { ...s, parts } : s)) };
  });
  garbage.retire(committed ? outdated : staged.blobs);
}
