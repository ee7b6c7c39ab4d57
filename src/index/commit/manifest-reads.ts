import { sleep } from '../../async/sleep';
import {
  type ManifestNews,
  RECORDS_COLLECTION,
  type Store,
  type StoredManifest,
} from '../../store/store';
import { UnreadablePage } from '../pages/blob';
import { emptyState, FORMAT } from './state';
import { decodeState, encodeState, type ManifestCopy, manifestLost } from './state-codec';

/** How long a manifest that has vanished is waited for, and how often it is asked for meanwhile. */
const ABSENCE_MILLIS = 3000;
const ABSENCE_POLL_MILLIS = 100;

/** Asks the store whether the manifest still has the stamp that is known. */
export type Ask = (known: string) => Promise<ManifestNews>;

async function readOrCreate(store: Store): Promise<StoredManifest> {
  let stored = await store.readManifest();
  if (!stored) {
    // Starting afresh over stored records would make garbage of them.
    const hasRecords = (await store.listBlobs(RECORDS_COLLECTION)).length > 0;
    if (!hasRecords) {
      const state = emptyState();
      const { stamp } = state;
      await store.createManifest({
        format: FORMAT,
        stamp,
        ...encodeState(state),
        writers: {},
        forgotten: 0,
      });
    }
    stored = await store.readManifest();
  }
  if (typeof stored !== 'object') throw manifestLost('is missing');
  return stored;
}

/**
 * A restore drops the manifest a moment before it inserts the saved one. A new manifest would take
 * that one's place.
 */
async function readWhenBack(store: Store): Promise<StoredManifest> {
  const deadline = performance.now() + ABSENCE_MILLIS;
  while (performance.now() < deadline) {
    await sleep(ABSENCE_POLL_MILLIS);
    const stored = await store.readManifest();
    if (typeof stored === 'object') return stored;
  }
  return readOrCreate(store);
}

/** A later commit may have replaced a layer and deleted it, so one that is gone makes it ask again. */
async function copyOf(
  store: Store,
  stored: StoredManifest,
  ask: Ask,
  known?: ManifestCopy,
): Promise<ManifestCopy> {
  try {
    return { stored, state: await decodeState(store, stored, known) };
  } catch (error) {
    if (!(error instanceof UnreadablePage)) throw error;
    const news = await ask(stored.stamp);
    if (news === 'unchanged') throw manifestLost('has lost a page of its list of segments', error);
    return copyOf(store, news ?? (await readWhenBack(store)), ask, known);
  }
}

export async function firstCopy(store: Store): Promise<ManifestCopy> {
  return copyOf(store, await readOrCreate(store), (known) => store.readManifest(known));
}

/** It is `known` itself if nothing has changed. */
export async function laterCopy(
  store: Store,
  known: ManifestCopy,
  ask: Ask,
): Promise<ManifestCopy> {
  const news = await ask(known.state.stamp);
  if (news === 'unchanged') return known;
  return copyOf(store, news ?? (await readWhenBack(store)), ask, known);
}
