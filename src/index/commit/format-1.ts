import type { BlobRef } from '../pages/blob';
import type { StoredSegment } from './patch';

/** Stands in for the version of a component that format 1 wrote. Backfilling replaces all of them. */
export const FORMAT_1_COMPONENT = 'format-1';

interface OldBlob extends Omit<BlobRef, 'collection'> {
  shelf: string;
}

export interface OldSegment {
  id: string;
  count: number;
  records: OldBlob;
  parts: OldBlob[];
  deleted: string;
}

function blobOf({ shelf, ...rest }: OldBlob): BlobRef {
  return { collection: shelf, ...rest };
}

/** Records, deletions and the log are the same in both formats, so only components are built anew. */
export function upgradeSegment({ records, parts, ...rest }: OldSegment): StoredSegment {
  const components = parts.map((part) => ({ ...blobOf(part), version: FORMAT_1_COMPONENT }));
  return { ...rest, records: blobOf(records), components };
}
