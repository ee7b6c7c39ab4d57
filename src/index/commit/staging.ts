import sum from 'lodash/sum';
import times from 'lodash/times';
import { Pacer } from '../../async/pacer';
import { type Page, VECTORS_COLLECTION } from '../../store/store';
import {
  type BlobRef,
  type Content,
  cutIntoPages,
  epochOf,
  nameBlob,
  pageCount,
} from '../pages/blob';
import { orderByKey } from '../partitions/keys';
import type { SearchIndex } from '../search-index';
import { SegmentBuilder } from '../segment/segment-builder';
import {
  type Placement,
  placementIn,
  randomId,
  type Segment,
  segmentOf,
  type State,
} from './state';

/** Blobs that are in the store and not yet in the manifest. */
export interface Staged {
  blobs: BlobRef[];
  generation: string;
  /** Whether the manifest has gone back since, as in a restore, which drops the pages too. */
  isRewound(): boolean;
}

const PAGES_AT_ONCE = 64;

async function writeBlob(index: SearchIndex, blob: BlobRef, data: Buffer): Promise<void> {
  const { cache } = blob.collection === VECTORS_COLLECTION ? index.vectors : index;
  const keep = cache.hasRoomFor(blob);
  const pages: Page[] = [];
  await new Pacer().inSteps(pageCount(blob), PAGES_AT_ONCE, (from, to) => {
    cutIntoPages(blob, data, from, to).forEach((page, i) => {
      if (keep) cache.keep(blob, from + i, page.data);
      pages.push(page);
    });
  });
  await index.store.writePages(blob.collection, pages);
}

/** Pages are written before the manifest names them, so a crash leaves only garbage. */
export async function stage(
  index: SearchIndex,
  contents: AsyncIterable<Content> | Iterable<Content>,
  wanted: (content: Content) => boolean = () => true,
): Promise<Staged> {
  const { epoch, generation } = await index.manifest.refresh();
  const { rewinds } = index.manifest;
  const blobs: BlobRef[] = [];
  const writes: Promise<void>[] = [];
  try {
    for await (const content of contents) {
      if (!wanted(content)) continue;
      const blob = nameBlob(content, epoch);
      blobs.push(blob);
      const write = writeBlob(index, blob, content.data);
      write.catch(() => undefined); // It is awaited below, when the other blobs are built.
      writes.push(write);
    }
  } finally {
    await Promise.allSettled(writes);
  }
  await Promise.all(writes);
  return { blobs, generation, isRewound: () => index.manifest.rewinds !== rewinds };
}

/** Whether the garbage collector may take a blob that this state does not name. */
export function isCollectable(blobId: string, state: State): boolean {
  // A blob can be committed in its own epoch and the next; see `garbage.ts`.
  return epochOf(blobId) < state.epoch - 1;
}

/** False for a writer that stalled until its pages may be gone, or began before a reset or a restore. */
export function mayCommit({ blobs, generation, isRewound }: Staged, state: State): boolean {
  if (generation !== state.generation || isRewound()) return false;
  return !blobs.some(({ id }) => isCollectable(id, state));
}

export interface StagedSegment extends Staged {
  segment: Segment;
}

/** The manifest lists so many of a segment's types. */
const MOST_TYPES = 32;

export async function stageSegment(
  index: SearchIndex,
  builder: SegmentBuilder,
  placement?: Placement,
): Promise<StagedSegment> {
  const staged = await stage(index, builder.finish());
  const { types } = builder;
  const placed = placement && types.length <= MOST_TYPES ? { ...placement, types } : placement;
  return { ...staged, segment: segmentOf(staged.blobs, builder.count, placed) };
}

/** A segment that has some of a list of lines. */
export interface StagedPart {
  staged: StagedSegment;
  /** The number of each of its lines in that list. */
  numbers: Int32Array;
  /** The keys of their partitions. */
  keys: Set<number>;
}

/** More lines than this count as a large build, since making a line is work. */
const MOST_TO_MEASURE = 1000;

/** Stages lines as one run of segments, in the order of their partitions. */
export async function* stageInOrder(
  index: SearchIndex,
  count: number,
  lineAt: (number: number) => string,
): AsyncGenerator<StagedPart> {
  const target = { by: index.partitionIn(), run: randomId() };
  const order = await orderByKey(count, lineAt, target.by);
  function* linesFrom(first: number): Generator<string> {
    for (let i = first; i < count; i++) yield lineAt(order.numbers[i]);
  }
  const build = async (first: number): Promise<StagedPart> => {
    const builder = new SegmentBuilder(index.buildOptions());
    await builder.add(linesFrom(first), index.tuning);
    const numbers = order.numbers.subarray(first, first + builder.count);
    const keys = numbers.map((number) => order.keys[number]);
    const staged = await stageSegment(index, builder, placementIn(target, keys[0], keys.at(-1)!));
    return { staged, numbers, keys: new Set(keys) };
  };
  const bytes = count > MOST_TO_MEASURE ? Infinity : sum(times(count, (i) => lineAt(i).length));
  for (let done = 0; done < count;) {
    const part = await index.builds.run(bytes, () => build(done));
    done += part.numbers.length;
    yield part;
  }
}
