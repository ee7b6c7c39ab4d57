// Only the leader writes a type's records. Other servers hand it the documents to read again through
// the note, where they stay until it has done so, also across a change of leader.

import { randomId } from '../../index/commit/state';
import type { StoredBase } from '../../model/values/values';
import type { Lease } from './lease';

type Refresh = [id: string, bases: StoredBase[]];

/** Every server reads the note at each heartbeat, so it takes no more once it has this many characters. */
const FULL_LENGTH = 200_000;

const parse = (json: string | null): Refresh[] => JSON.parse(json ?? '[]');

/** It is false if there is no room until the leader has caught up. */
export async function requestRefresh(lease: Lease, bases: StoredBase[]): Promise<boolean> {
  const own: Refresh = [randomId(), bases];
  return lease.amend('refreshes', (json) =>
    (json?.length ?? 0) < FULL_LENGTH ? JSON.stringify([...parse(json), own]) : undefined,
  );
}

/** For the leader. It serves all that were requested before the latest `settled()` that it has heard of. */
export async function serveRefreshes(
  lease: Lease,
  copy: (bases: StoredBase[]) => Promise<void>,
): Promise<void> {
  const waiting = new Map(parse((await lease.latest()).refreshes));
  if (waiting.size === 0) return;
  await copy([...waiting.values()].flat());
  await lease.amend('refreshes', (json) => {
    const left = parse(json).filter(([id]) => !waiting.has(id));
    return left.length > 0 ? JSON.stringify(left) : null;
  });
}
