import { analyserVersion, earlierAnalyserVersion } from '../../analysis/version';
import { Mutex } from '../../async/mutex';
import { RECORDS_COLLECTION } from '../../store/store';
import { FORMAT_1_COMPONENT } from '../commit/format-1';
import { mayCommit, stage } from '../commit/staging';
import { componentOf, hasComponents, type Segment, segmentById } from '../commit/state';
import type { BlobRef, Content } from '../pages/blob';
import type { SearchIndex } from '../search-index';
import type { SegmentComponent } from '../segment/component';
import { type BuildOptions, SegmentBuilder } from '../segment/segment-builder';
import { readAllLines, withoutOrdinals } from '../segment/stored-records';
import type { Garbage } from './garbage';

/** A version that was written this recently is taken to have a server that still runs it. */
const IN_USE_MILLIS = 3_600_000;

/**
 * During a rolling deploy, old and new servers must each find their version of a component, or they
 * would replace each other's for ever. So the last other version stays, and so does any recent one.
 */
function withComponents(components: BlobRef[], added: BlobRef[]): BlobRef[] {
  const now = Date.now();
  const kept = components.filter((component) => {
    const { collection, version, written = 0 } = component;
    const replacement = added.find((each) => each.collection === collection);
    if (version === FORMAT_1_COMPONENT || version === replacement?.version) return false;
    const isLast = components.findLast((each) => each.collection === collection) === component;
    return !replacement || isLast || now - written < IN_USE_MILLIS;
  });
  return ofOneAnalyser([...kept, ...added]);
}

/** Components point into each other, so those of the earlier analyser serve only while the segment has no others. */
function ofOneAnalyser(components: BlobRef[]): BlobRef[] {
  if (!components.some(({ version }) => version === analyserVersion())) return components;
  return components.filter(({ version }) => !version.startsWith(earlierAnalyserVersion()));
}

/** Builds the components that segments lack from their stored texts. The records stay where they are. */
export class Backfiller {
  private readonly index: SearchIndex;
  private readonly garbage: Garbage;
  /** One segment at a time bounds the memory, and lets callers share the work. */
  private readonly steps = new Mutex();
  /**
   * The components last built for each segment, by its records blob. A search on an older state
   * finds them here if the segment has left the manifest.
   */
  private readonly built = new WeakMap<BlobRef, BlobRef[]>();

  constructor(index: SearchIndex, garbage: Garbage) {
    this.index = index;
    this.garbage = garbage;
  }

  /** The segment with all the components. If it has left the manifest, its pages last only briefly. */
  async complete(segment: Segment, options: BuildOptions): Promise<Segment> {
    const isWhole = (): boolean => hasComponents(this.withKnown(segment), options.components);
    // What is built anew must fit the rest, so components of earlier versions are built with it.
    const outdated = (): SegmentComponent[] =>
      options.components.filter(
        ({ collection, version }) => !componentOf(this.withKnown(segment), { collection, version }),
      );
    if (hasComponents(segment, options.components)) return segment;
    await this.steps.run(async () => {
      while (!isWhole()) await this.build(segment, { ...options, components: outdated() });
    });
    return this.withKnown(segment);
  }

  /** The segment, with the components that it has gained since the caller saw it. */
  private withKnown(segment: Segment): Segment {
    const current = segmentById(this.index.manifest.state, segment.id);
    const later = current?.components ?? this.built.get(segment.records) ?? [];
    return { ...segment, components: ofOneAnalyser([...later, ...segment.components]) };
  }

  private async build(segment: Segment, options: BuildOptions): Promise<void> {
    const { index } = this;
    const { components: before } = this.withKnown(segment);
    const isComponent = ({ collection }: Content): boolean => collection !== RECORDS_COLLECTION;
    const staged = await index.builds.run(segment.records.bytes, async () => {
      const lines = withoutOrdinals(await readAllLines(index.cache, segment));
      const builder = await new SegmentBuilder(options).add(lines);
      return stage(index, builder.finish(), isComponent);
    });
    let outdated: BlobRef[] = [];
    const committed = await index.manifest.commit((state) => {
      const current = segmentById(state, segment.id);
      if (!current || hasComponents(current, options.components) || !mayCommit(staged, state))
        return undefined;
      const components = withComponents(current.components, staged.blobs);
      outdated = current.components.filter((component) => !components.includes(component));
      return {
        ...state,
        segments: state.segments.map((s) => (s === current ? { ...s, components } : s)),
      };
    });
    this.built.set(segment.records, [...staged.blobs, ...before]);
    this.garbage.retire(committed ? outdated : staged.blobs);
  }
}
