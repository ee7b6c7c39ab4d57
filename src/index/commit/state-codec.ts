import { SpometError } from '../../model/errors';
import type { Store, StoredManifest } from '../../store/store';
import { afterWrite } from '../partitions/recent-writes';
import type { Blob } from '../pages/blob';
import { type OldSegment, upgradeSegment } from './format-1';
import { latestPatch, readLayers } from './layers';
import { applyPatch, inventoryOf, NOTHING, type Patch, sharingWith } from './patch';
import { applyEntry, FORMAT, type Layer, type LogEntry, type State } from './state';

/** The earlier formats have no layers, and so all of the inventory in their patch. */
type Layout = Omit<State, keyof Patch | 'layers' | 'stamp' | 'tail'> & Patch & { layers?: Blob[] };

/** The manifest's `layout` and `log` for a state, with all earlier log entries folded in. */
export function encodeState(state: State): Pick<StoredManifest, 'layout' | 'log'> {
  const layout = JSON.stringify({
    ...state,
    ...latestPatch(state),
    layers: state.layers.map(({ blob }) => blob),
    vectors: state.vectors && { ...state.vectors, packs: undefined },
    stamp: undefined,
    tail: undefined,
  });
  const entry: LogEntry = { revision: state.revision, drop: [], put: [...state.tail] };
  return { layout, log: state.tail.size > 0 ? [JSON.stringify(entry)] : [] };
}

function parseLayout({ format, layout: json }: StoredManifest): Layout {
  const layout = JSON.parse(json) as Layout;
  if (format === 1)
    layout.segments = (layout.segments as unknown as OldSegment[]).map(upgradeSegment);
  return { packs: layout.vectors?.packs, ...layout };
}

function stateOf(layout: Layout, layers: Layer[], known: State | undefined): State {
  const { segments, deleted, packs, gone, vectors, ...settings } = layout;
  const below = layers.at(-1)?.inventory ?? NOTHING;
  const fresh = applyPatch(below, { segments, deleted, packs, gone });
  const inventory = known ? sharingWith(inventoryOf(known), fresh) : fresh;
  return {
    ...settings,
    stamp: '',
    segments: inventory.segments,
    tail: new Map(),
    ...(vectors && { vectors: { ...vectors, packs: inventory.packs } }),
    layers,
  };
}

/** Applying them as one copies the tail and the deletions only once. */
function withEntries(state: State, log: string[]): State {
  const entries = log.map((entry) => JSON.parse(entry) as LogEntry);
  const drop = entries.flatMap((entry) => entry.drop);
  const put = entries.flatMap((entry) => entry.put);
  const { revision, recentWrites } = entries.reduce(afterWrite, state);
  return { ...applyEntry(state, { revision, drop, put }), recentWrites };
}

function unlessDamaged<T>(decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    throw manifestLost('is damaged', error);
  }
}

/** A manifest as it is stored, together with what it decodes to. */
export interface ManifestCopy {
  stored: StoredManifest;
  state: State;
}

/** Reads a manifest. If it only adds to the log of `known`, only the new entries are read. */
export async function decodeState(
  store: Store,
  stored: StoredManifest,
  known?: ManifestCopy,
): Promise<State> {
  if (stored.format > FORMAT) {
    throw new SpometError(
      'newer-format',
      `The index has format ${stored.format} and this Spomet reads up to ${FORMAT}; upgrade Spomet.`,
    );
  }
  const { stamp, log } = stored;
  const onlyLogGrew =
    known?.stored.layout === stored.layout &&
    known.stored.log.every((entry, i) => entry === log?.[i]);
  if (onlyLogGrew)
    return unlessDamaged(() => ({
      ...withEntries(known.state, log.slice(known.stored.log.length)),
      stamp,
    }));
  const layout = unlessDamaged(() => parseLayout(stored));
  const layers = await readLayers(store, layout.layers ?? [], known?.state.layers);
  return unlessDamaged(() => ({
    ...withEntries(stateOf(layout, layers, known?.state), log),
    stamp,
  }));
}

export function manifestLost(how: string, cause?: unknown): SpometError {
  const remedy =
    "restore a backup, or drop all of Spomet's collections except *_learning.*, and index the data again";
  const message = `The manifest of the index ${how}, and reindex cannot work without it; ${remedy}.`;
  return new SpometError('damaged-index', message, cause);
}
