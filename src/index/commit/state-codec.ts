import { SpometError } from '../../model/errors';
import type { StoredManifest } from '../../store/store';
import { RecordSet } from '../encoding/record-set';
import type { Blob } from '../pages/blob';
import { type OldSegment, type StoredSegment, upgradeSegment } from './format-1';
import { applyEntry, FORMAT, type LogEntry, segmentById, type State } from './state';

/** The manifest's `layout` and `log` for a state, with all earlier log entries folded in. */
export function encodeState(state: State): Pick<StoredManifest, 'layout' | 'log'> {
  const segments = state.segments.map((segment) => ({
    ...segment,
    deleted: segment.deleted.encode(),
  }));
  const layout = JSON.stringify({ ...state, segments, stamp: undefined, tail: undefined });
  const entry: LogEntry = { revision: state.revision, drop: [], put: [...state.tail] };
  return { layout, log: state.tail.size > 0 ? [JSON.stringify(entry)] : [] };
}

type Layout = Omit<State, 'segments'> & { segments: StoredSegment[] | OldSegment[] };

function withKnown(blobs: Blob[], known: Blob[] = []): Blob[] {
  return blobs.map((blob) => known.find(({ id }) => id === blob.id) ?? blob);
}

function decodeLayout(stored: StoredManifest, known: State | undefined): State {
  const layout = JSON.parse(stored.layout) as Layout;
  const upgraded =
    stored.format === 1
      ? (layout.segments as OldSegment[]).map(upgradeSegment)
      : (layout.segments as StoredSegment[]);
  const segments = upgraded.map((segment) => {
    // What is unchanged keeps its identity, and with it what was cached for it.
    const old = known && segmentById(known, segment.id);
    const deleted =
      old?.deleted.encode() === segment.deleted ? old.deleted : RecordSet.decode(segment.deleted);
    const components = withKnown(segment.components, old?.components);
    const { id, count, records } = old ?? segment;
    return { id, count, records, components, deleted };
  });
  const vectors = layout.vectors && {
    ...layout.vectors,
    packs: withKnown(layout.vectors.packs, known?.vectors?.packs),
  };
  return { ...layout, segments, ...(vectors && { vectors }), tail: new Map() };
}

/** A manifest as it is stored, together with what it decodes to. */
export interface ManifestCopy {
  stored: StoredManifest;
  state: State;
}

/** Reads a manifest. If it only adds to the log of `known`, only the new entries are read. */
export function decodeState(stored: StoredManifest, known?: ManifestCopy): State {
  if (stored.format > FORMAT) {
    throw new SpometError(
      'newer-format',
      `The index has format ${stored.format} and this Spomet reads up to ${FORMAT}; upgrade Spomet.`,
    );
  }
  try {
    const onlyLogGrew =
      known?.stored.layout === stored.layout &&
      known.stored.log.every((entry, i) => entry === stored.log[i]);
    const base = onlyLogGrew ? known.state : decodeLayout(stored, known?.state);
    const entries = stored.log.slice(onlyLogGrew ? known.stored.log.length : 0);
    const parsed = entries.map((entry) => JSON.parse(entry) as LogEntry);
    const all = {
      revision: parsed.at(-1)?.revision ?? base.revision,
      drop: parsed.flatMap(({ drop }) => drop),
      put: parsed.flatMap(({ put }) => put),
    };
    return { ...applyEntry(base, all), stamp: stored.stamp };
  } catch (error) {
    throw manifestLost('is damaged', error);
  }
}

export function manifestLost(how: string, cause?: unknown): SpometError {
  const remedy = "restore a backup, or drop all of Spomet's collections and index the data again";
  const message = `The manifest of the index ${how}, and reindex cannot work without it; ${remedy}.`;
  return new SpometError('damaged-index', message, cause);
}
