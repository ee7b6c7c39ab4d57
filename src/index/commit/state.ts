import { randomBytes } from 'crypto';
import { BUILT_IN_NAMES } from '../../indexers/registry';
import { SpometError } from '../../model/errors';
import type { StoredManifest } from '../../store/store';
import { RecordSet } from '../encoding/record-set';
import type { Blob } from '../pages/blob';
import { type OldSegment, type StoredSegment, upgradeSegment } from './format-1';

export const FORMAT = 2;

export interface Segment {
  /** The id of its records blob. */
  id: string;
  /** How many records it was written with. */
  count: number;
  records: Blob;
  /** What is derived from the records: see `SegmentComponent`. */
  components: Blob[];
  deleted: RecordSet;
}

/** A record's place in a segment. */
export type Location = [segment: string, ordinal: number];

export interface AttachmentState {
  type: string;
  /** The one leader whose commits are accepted. */
  owner: string;
  weights: [path: string, weight: number][];
  /** Absent if a server of format 1 attached it. */
  attributes?: string[];
}

/** The contents of the manifest at one commit. Never changed in place. */
export interface State {
  stamp: string;
  /** Changes with whatever can change an answer, and so not with a merge or a clean-up. */
  revision: string;
  /** Changes when records vanish wholesale, so that attachments start over. */
  generation: string;
  /** See `garbage.ts`. */
  epoch: number;
  epochStarted: number;
  segments: Segment[];
  /** The lines of records too recent to be in a segment, by key. */
  tail: ReadonlyMap<string, string>;
  /** Every indexer that has had postings here, and whether it is enabled. */
  indexers: [name: string, enabled: boolean][];
  attachments: AttachmentState[];
}

/** What a write does: it deletes records from segments, and sets or clears lines of the tail. */
export interface LogEntry {
  revision: string;
  drop: Location[];
  put: [key: string, line: string | null][];
}

export function randomId(): string {
  return randomBytes(8).toString('hex');
}

export function sequenceOf(stamp: string): number {
  return parseInt(stamp, 10);
}

export function emptyState(): State {
  return {
    stamp: `0-${randomId()}`,
    revision: randomId(),
    generation: randomId(),
    epoch: 0,
    epochStarted: Date.now(),
    segments: [],
    tail: new Map(),
    indexers: BUILT_IN_NAMES.map((name) => [name, true]),
    attachments: [],
  };
}

export function liveCount(segment: Segment): number {
  return segment.count - segment.deleted.size;
}

export function blobsOf(segments: readonly Segment[]): Blob[] {
  return segments.flatMap(({ records, components }) => [records, ...components]);
}

export function componentOf(
  { components }: Segment,
  { collection, version }: Pick<Blob, 'collection' | 'version'>,
): Blob | undefined {
  return components.find((blob) => blob.collection === collection && blob.version === version);
}

export function withDeleted(
  { id, count, records, components }: Segment,
  deleted: RecordSet,
): Segment {
  return { id, count, records, components, deleted };
}

/** A new segment, of the blobs that a builder gave. */
export function segmentOf([records, ...components]: Blob[], count: number): Segment {
  return { id: records.id, count, records, components, deleted: RecordSet.EMPTY };
}

export function applyEntry(state: State, { revision, drop, put }: LogEntry): State {
  const tail = new Map(state.tail);
  for (const [key, line] of put) {
    if (line === null) tail.delete(key);
    else tail.set(key, line);
  }
  const dropped = new Map(state.segments.map(({ id }) => [id, [] as number[]]));
  for (const [id, ordinal] of drop) dropped.get(id)!.push(ordinal);
  const segments = state.segments.map((segment) => {
    const deleted = segment.deleted.with(dropped.get(segment.id)!);
    return deleted === segment.deleted ? segment : withDeleted(segment, deleted);
  });
  return { ...state, revision, segments, tail };
}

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

function decodeLayout(stored: StoredManifest, known: State | undefined): State {
  const layout = JSON.parse(stored.layout) as Layout;
  const upgraded =
    stored.format === 1
      ? (layout.segments as OldSegment[]).map(upgradeSegment)
      : (layout.segments as StoredSegment[]);
  const segments = upgraded.map((segment) => {
    // What is unchanged keeps its identity, and with it what was cached for it.
    const old = known?.segments.find(({ id }) => id === segment.id);
    const deleted =
      old?.deleted.encode() === segment.deleted ? old.deleted : RecordSet.decode(segment.deleted);
    const components = segment.components.map(
      (component) => old?.components.find(({ id }) => id === component.id) ?? component,
    );
    const { id, count, records } = old ?? segment;
    return { id, count, records, components, deleted };
  });
  return { ...layout, segments, tail: new Map() };
}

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
    const extended =
      known?.stored.layout === stored.layout &&
      known.stored.log.every((entry, i) => entry === stored.log[i]);
    const base = extended ? known.state : decodeLayout(stored, known?.state);
    const entries = stored.log.slice(extended ? known.stored.log.length : 0);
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
