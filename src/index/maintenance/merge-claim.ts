import type { State } from '../commit/state';
import type { SearchIndex } from '../search-index';

// A claim only spares other servers from doing the same large merge. What is safe is decided by the
// merge's commit, so a wrong clock can do no more than waste some work.

const RENEWALS_PER_CLAIM = 3;

export function isClaimed({ mergingAt = 0 }: State, { tuning }: SearchIndex): boolean {
  return Math.abs(Date.now() - mergingAt) < tuning.claimMillis;
}

/** Does the work unless another server has the claim, and says whether it did. */
export async function whileClaimed(
  index: SearchIndex,
  work: () => Promise<unknown>,
): Promise<boolean> {
  const { manifest, tuning } = index;
  const claimed = (state: State): State => ({ ...state, mergingAt: Date.now() });
  if (isClaimed(manifest.state, index)) return false;
  if (!(await manifest.commit((state) => (isClaimed(state, index) ? undefined : claimed(state)))))
    return false;
  // If it cannot be renewed or given up, it runs out.
  const renew = (): void => void manifest.commit(claimed).catch(() => undefined);
  const renewals = setInterval(renew, tuning.claimMillis / RENEWALS_PER_CLAIM).unref();
  try {
    await work();
    return true;
  } finally {
    clearInterval(renewals);
    await manifest.commit((state) => ({ ...state, mergingAt: undefined })).catch(() => undefined);
  }
}
