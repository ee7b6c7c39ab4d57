import { type BlobRef, type Content, cutIntoPages, epochOf, nameBlob } from '../pages/blob';
import { RecordSet } from '../encoding/record-set';
import type { SearchIndex } from '../search-index';
import { buildSegment, type Entry } from '../segment/segment-builder';
import type { Segment, State } from './state';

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

export async function stageSegment(
  index: SearchIndex,
  entries: readonly Entry[],
): Promise<StagedSegment> {
  const staged = await stage(index, buildSegment(entries, index.buildOptions()));
  const [records, ...components] = staged.blobs;
  const segment = {
    id: records.id,
    count: entries.length,
    records,
    components,
    deleted: RecordSet.EMPTY,
  };
  return { ...staged, segment };
}
