import { sleep } from '../async/sleep';
import type { SearchIndex } from '../index/search-index';
import type { Backlog } from '../index/vectors/backlog';
import type { Progress } from '../types';
import { embeddingFailed } from './checked-embed';
import type { RateLimit } from './rate-limit';

/** The manifest is read at pauses that grow from this one. */
const FIRST_POLL_MILLIS = 4;
const POLL_GROWTH = 1.5;
/** A rate limit is borne this many times as long as a failure. Most end in a minute, but a spent quota looks the same. */
const PATIENCE_WITH_LIMITS = 10;

interface Work {
  index: SearchIndex;
  limit: RateLimit;
  /** The backlog of the latest known state. */
  backlog(): Promise<Backlog>;
  hurry(): void;
  /** Resolves to a complaint if this server leaves the work to a worker, and none does it. */
  neglect(): Promise<string | undefined>;
  /** Throws if this server will never see the vectors. */
  assertOpen(): void;
}

/** Resolves when every passage that there is now has its vector, or is gone. Any server may do the work. */
export async function untilEmbedded(
  work: Work,
  onProgress?: (progress: Progress) => void,
): Promise<void> {
  const { manifest, tuning, errors } = work.index;
  await manifest.refresh();
  const first = await work.backlog();
  const { total } = first;
  let { pending, state } = first;
  let movedAt = performance.now();
  let limitedAt = -Infinity;
  onProgress?.({ done: total - pending, total });
  work.hurry();
  for (let pause = FIRST_POLL_MILLIS; pending > 0; pause *= POLL_GROWTH) {
    work.assertOpen();
    const now = performance.now();
    const { lastRefusal } = work.limit;
    if (lastRefusal) limitedAt = now;
    if (lastRefusal && now - movedAt > tuning.hopelessMillis * PATIENCE_WITH_LIMITS)
      throw lastRefusal;
    const isStuck = now - Math.max(movedAt, limitedAt) > tuning.hopelessMillis;
    const failure = isStuck && (errors.get('embed') ?? (await work.neglect()));
    if (failure) throw embeddingFailed(failure);
    await sleep(Math.min(pause, tuning.watchMillis));
    if ((await manifest.refresh()) === state) continue;
    const backlog = await work.backlog();
    const left = await backlog.pendingSince(first);
    state = backlog.state;
    if (left >= pending) continue;
    pending = left;
    movedAt = performance.now();
    onProgress?.({ done: total - pending, total });
  }
}
