import { nextTurn } from '../async/sleep';
import type { SearchIndex } from './search-index';
import type { Snapshot, Snapshots } from './snapshot';

type Read<T> = (snapshot: Snapshot) => Promise<T>;
/** Makes a read wait for its turn. Its snapshot is taken after that, so a crowd holds no old ones. */
export type InTurn = <T>(start: () => Promise<T>) => Promise<T>;

const AT_ONCE: InTurn = (start) => start();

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
  async afterAsking<T>(read: Read<T>, inTurn = AT_ONCE): Promise<T> {
    await this.index.manifest.refresh();
    return inTurn(() => this.onLatest(read));
  }

  /**
   * The manifest has rarely changed, so the read runs on the known state while MongoDB is asked.
   * That hides a round trip. If it has changed after all, the read runs again.
   */
  async whileAsking<T>(read: Read<T>, inTurn = AT_ONCE): Promise<T> {
    const isWorthTrying = performance.now() >= this.cautiousUntil && this.snapshots.isReady();
    if (!isWorthTrying) return this.afterAsking(read, inTurn);
    let isAnswered = false;
    const asking = this.index.manifest.refresh().finally(() => (isAnswered = true));
    asking.catch(() => undefined); // It is awaited below.
    await nextTurn(); // Lets the driver send the question before the read takes the thread.
    let isFresh = false;
    let revision: string | undefined;
    const result = await inTurn(() => {
      isFresh = isAnswered;
      return this.onLatest((snapshot) => {
        revision = snapshot.state.revision;
        return read(snapshot);
      });
    });
    const asked = await asking;
    if (isFresh || asked.revision === revision) return result;
    this.cautiousUntil = performance.now() + CAUTIOUS_MILLIS;
    return inTurn(() => this.onLatest(read));
  }

  /** Reads the latest state that is known, and a later one if a merge takes its pages meanwhile. */
  private onLatest<T>(read: Read<T>): Promise<T> {
    const { index, snapshots } = this;
    return index.retryAfterMerge(async () => read(await snapshots.of(index.manifest.state)));
  }
}
