import type { StoredName, StoredRecord } from '../model/record';
import type { SearchIndex } from './search-index';
import { recordsWithBases } from './segment/stored-records';
import type { Snapshot, Snapshots } from './snapshot';

/** What warnings are judged by. */
export interface Evidence extends Snapshot {
  /** It has every write that ended before this time, by `performance.now()`. */
  since: number;
}

export async function storedRecordIn(
  index: SearchIndex,
  { segments }: Evidence,
  { type, base }: StoredName,
): Promise<StoredRecord | undefined> {
  for (const segment of segments) {
    const isLive = (record: number): boolean => !segment.deleted.has(record);
    for await (const [, stored] of recordsWithBases(index.reader(segment), [base], isLive))
      if (stored.type === type) return stored;
  }
  return undefined;
}

/** Withdraws this server's warnings whose causes the index no longer has. */
export async function reviewWarnings(index: SearchIndex, snapshots: Snapshots): Promise<void> {
  if (index.warnings.list().length === 0) return;
  // A damaged text must not keep `status()` from answering.
  await index.inBackground('warnings', () =>
    index.retryAfterMerge(async () => {
      const since = performance.now();
      const snapshot = await snapshots.of(await index.manifest.refresh());
      await index.warnings.review({ ...snapshot, since });
    }),
  );
}
