import { RECORDS_COLLECTION } from '../../store/store';
import { FORMAT_1_COMPONENT } from '../commit/format-1';
import { mayCommit, stage } from '../commit/staging';
import { componentOf, type Segment } from '../commit/state';
import type { BlobRef, Content } from '../pages/blob';
import type { SearchIndex } from '../search-index';
import type { SegmentComponent } from '../segment/component';
import { type BuildOptions, SegmentBuilder } from '../segment/segment-builder';
import { readAllLines, withoutOrdinals } from '../segment/stored-records';
import type { Garbage } from './garbage';

/** Whether a segment has all of these components, in their current versions. */
export function isComplete(segment: Segment, components: readonly SegmentComponent[]): boolean {
  return components.every((component) => componentOf(segment, component));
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
  const lines = withoutOrdinals(await readAllLines(index.cache, segment));
  const lacking = options.components.filter((component) => !componentOf(segment, component));
  const builder = await new SegmentBuilder({ ...options, components: lacking }).add(lines);
  const isComponent = ({ collection }: Content): boolean => collection !== RECORDS_COLLECTION;
  const staged = await stage(index, builder.finish(), isComponent);
  let outdated: BlobRef[] = [];
  const committed = await index.manifest.commit((state) => {
    const current = state.segments.find(({ id }) => id === segment.id);
    if (!current || isComplete(current, lacking) || !mayCommit(staged, state)) return undefined;
    const components = withComponents(current.components, staged.blobs);
    outdated = current.components.filter((component) => !components.includes(component));
    return {
      ...state,
      segments: state.segments.map((s) => (s === current ? { ...s, components } : s)),
    };
  });
  garbage.retire(committed ? outdated : staged.blobs);
}
