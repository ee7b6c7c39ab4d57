import type { SearchIndex } from './search-index';
import type { Snapshot, Snapshots } from './snapshot';

/** What warnings are judged by. */
export interface Evidence extends Snapshot {
  /** It has every write that ended before this time, by `performance.now()`. */
  since: number;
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
