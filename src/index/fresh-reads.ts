import { nextTurn } from '../async/sleep';
import type { State } from './commit/state';
import type { SearchIndex } from './search-index';
import type { Snapshot, Snapshots } from './snapshot';

type Read<T> = (snapshot: Snapshot) => Promise<T>;

/** After a read had to run twice, reads wait for the manifest before they start, for this long. */
const CAUTIOUS_MILLIS = 200;

/** Runs reads on a snapshot that holds every write acknowledged before they were called. */
export class FreshReads {
  private readonly index: SearchIndex;
  private readonly snapshots: Snapshots;
  private cautiousUntil = 0;

  constructor(index: SearchIndex, snapshots: Snapshots) {
    this.index = index;
    this.snapshots = snapshots;
  }

  /** Asks for the manifest first, and then reads. It suits a long read, which should not run twice. */
  async afterAsking<T>(read: Read<T>): Promise<T> {
    return this.since(await this.index.manifest.refresh(), read);
  }

  /**
   * The manifest has rarely changed, so the read runs on the known state while MongoDB is asked.
   * That hides a round trip. If it has changed after all, the read runs again.
   */
  async whileAsking<T>(read: Read<T>): Promise<T> {
    const { manifest } = this.index;
    const isWorthTrying = performance.now() >= this.cautiousUntil && this.snapshots.isReady();
    if (!isWorthTrying) return this.afterAsking(read);
    const asking = manifest.refresh();
    asking.catch(() => undefined); // It is awaited below.
    await nextTurn(); // Lets the driver send the question before the read takes the thread.
    let revision: string | undefined;
    const result = await this.since(manifest.state, (snapshot) => {
      revision = snapshot.state.revision;
      return read(snapshot);
    });
    const asked = await asking;
    if (asked.revision === revision) return result;
    this.cautiousUntil = performance.now() + CAUTIOUS_MILLIS;
    return this.since(asked, read);
  }

  /** Reads this state, or a later one if that is ready or a merge has taken this one's pages. */
  private since<T>(state: State, read: Read<T>): Promise<T> {
    const { index, snapshots } = this;
    let attempts = 0;
    return index.retryAfterMerge(async () => {
      attempts++;
      const least = attempts === 1 ? state : index.manifest.state;
      return read(await (snapshots.ready() ?? snapshots.of(least)));
    });
  }
}
