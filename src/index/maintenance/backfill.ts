import { analyserVersion } from '../../analysis/version';
import { fullword } from '../../indexers/fullword';
import type { Registered } from '../../indexers/registry';
import { COLUMNS_COLLECTION } from '../../store/store';
import type { BlobRef } from '../pages/blob';
import { FORMAT_1_COMPONENT } from '../commit/format-1';
import type { Garbage } from './garbage';
import { readAllLines } from '../segment/stored-records';
import type { SearchIndex } from '../search-index';
import { type BuildOptions, buildSegment } from '../segment/segment-builder';
import { mayCommit, stage } from '../commit/staging';
import { componentOf, type Segment } from '../commit/state';

/** Whether a segment has current columns, and current postings for these indexers. */
export function isComplete(segment: Segment, indexers: readonly Registered[]): boolean {
  return (
    componentOf(segment, COLUMNS_COLLECTION, analyserVersion()) !== undefined &&
    indexers.every(({ name, version }) => componentOf(segment, name, version))
  );
}

/**
 * One older version of a component stays beside the new one. During a rolling deploy, old and new servers
 * then each find theirs, instead of replacing each other's for ever.
 */
function withComponents(components: BlobRef[], added: BlobRef[]): BlobRef[] {
  const kept = components.filter((component) => {
    if (component.version === FORMAT_1_COMPONENT) return false;
    const replacement = added.find(({ collection }) => collection === component.collection);
    const others = components.filter(
      (p) => p.collection === component.collection && p.version !== replacement?.version,
    );
    return !replacement || others.at(-1) === component;
  });
  return [...kept, ...added];
}

/** Builds the components that a segment lacks from its stored texts. Its records stay where they are. */
export async function backfillSegment(
  index: SearchIndex,
  garbage: Garbage,
  segment: Segment,
  options: BuildOptions,
): Promise<void> {
  const entries = (await readAllLines(index.store, segment)).map((line) => ({ line }));
  const indexers = options.indexers.filter(
    ({ name, version }) => name === fullword.name || !componentOf(segment, name, version),
  );
  const staged = await stage(
    index,
    buildSegment(entries, { ...options, indexers }),
    ({ collection, version }) =>
      collection !== segment.records.collection && !componentOf(segment, collection, version),
  );
  let outdated: BlobRef[] = [];
  const committed = await index.manifest.commit((state) => {
    const current = state.segments.find(({ id }) => id === segment.id);
    if (!current || isComplete(current, indexers) || !mayCommit(staged, state)) return undefined;
    const components = withComponents(current.components, staged.blobs);
    outdated = current.components.filter((component) => !components.includes(component));
    return {
      ...state,
      segments: state.segments.map((s) => (s === current ? { ...s, components } : s)),
    };
  });
  garbage.retire(committed ? outdated : staged.blobs);
}
