import { type BlobRef, type Content, cutIntoPages, epochOf, nameBlob } from '../pages/blob';
import type { SearchIndex } from '../search-index';
import { type Entry, SegmentBuilder } from '../segment/segment-builder';
import { type Segment, segmentOf, type State } from './state';

/** Blobs that are in the store and not yet in the manifest. */
export interface Staged {
  blobs: BlobRef[];
  generation: string;
}

/** Pages are written before the manifest names them, so a crash leaves only garbage. */
export async function stage(
  index: SearchIndex,
  contents: AsyncIterable<Content>,
  wanted: (content: Content) => boolean = () => true,
): Promise<Staged> {
  const { epoch, generation } = await index.manifest.refresh();
  const blobs: BlobRef[] = [];
  const writes: Promise<void>[] = [];
  try {
    for await (const content of contents) {
      if (!wanted(content)) continue;
      const blob = nameBlob(content, epoch);
      blobs.push(blob);
      const pages = cutIntoPages(blob, content.data);
      const write = index.store.writePages(blob.collection, pages);
      index.cache.keepWritten(blob, pages);
      write.catch(() => undefined); // It is awaited below, when the other blobs are built.
      writes.push(write);
    }
  } finally {
    await Promise.allSettled(writes);
  }
  await Promise.all(writes);
  return { blobs, generation };
}

/** Whether the garbage collector may take a blob that this state does not name. */
export function isCollectable(blobId: string, state: State): boolean {
  return epochOf(blobId) < state.epoch - 1;
}

/** False for a writer that stalled for so long that its pages may be gone. */
export function mayCommit({ blobs, generation }: Staged, state: State): boolean {
  return generation === state.generation && !blobs.some(({ id }) => isCollectable(id, state));
}

export interface StagedSegment extends Staged {
  segment: Segment;
}

/** With `mostTerms`, the segment may end before the entries do; its `count` tells where. */
export async function stageSegment(
  index: SearchIndex,
  entries: readonly Entry[],
  mostTerms?: number,
): Promise<StagedSegment> {
  const builder = await new SegmentBuilder(index.buildOptions()).add(entries, mostTerms);
  const staged = await stage(index, builder.finish());
  return { ...staged, segment: segmentOf(staged.blobs, builder.count) };
}
