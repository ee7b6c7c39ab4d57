import { randomBytes } from 'crypto';
import { BUILT_IN_NAMES } from '../../indexers/registry';
import { RecordSet } from '../encoding/record-set';
import type { Blob } from '../pages/blob';

/** The stored format that this code writes; see `docs/format.md`. */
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

/** The fields and attributes that records are made with. */
export interface Names {
  fields: string[];
  attributes: string[];
}

/** A leader of an earlier version leaves out all that is optional after `attributes`. */
export interface AttachmentState {
  type: string;
  /** The one leader whose commits are accepted. */
  owner: string;
  weights: [path: string, weight: number][];
  /** Absent if a server of format 1 attached it. */
  attributes?: string[];
  fields?: string[];
  /** Of the leader's options; see `AttachConfig`. */
  fingerprint?: string;
  /** Names the time since the fingerprint last changed. */
  run?: string;
  /** What every record has. It is there until all records have `fields` and `attributes`. */
  had?: Names;
  /** The ids of the options that leaders have had, in the order of their first use. */
  history?: string[];
  /** While older options lead: the attributes that newer ones had, which some server's rule may still name. */
  withdrawn?: string[];
}

/** One model's vectors. They are found by their texts' keys, and so outlive any segment. */
export interface VectorsState {
  model: string;
  /** When the newest server that has added to them was started, in ms since 1970. */
  since: number;
  dimensions: number;
  /** Changes when vectors are added, and not when packs are merged. */
  revision: string;
  packs: Blob[];
}

/** The contents of the manifest at one commit. Never changed in place. */
export interface State {
  /** Names the commit; see `StoredManifest`. */
  stamp: string;
  /** Changes with whatever can change an answer, and so not with a merge or a clean-up. */
  revision: string;
  /** Changes when records vanish wholesale, so that attachments start over. */
  generation: string;
  /** Counts the periods by which uncommitted pages expire; see `garbage.ts`. */
  epoch: number;
  epochStarted: number;
  segments: Segment[];
  /** The lines of records too recent to be in a segment, by key. */
  tail: ReadonlyMap<string, string>;
  /** Every indexer that has had postings here, and whether it is enabled. */
  indexers: [name: string, enabled: boolean][];
  attachments: AttachmentState[];
  /** Absent until a text has been embedded. */
  vectors?: VectorsState;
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

export function segmentById({ segments }: State, id: string): Segment | undefined {
  return segments.find((segment) => segment.id === id);
}

export function attachmentOf({ attachments }: State, type: string): AttachmentState | undefined {
  return attachments.find((attachment) => attachment.type === type);
}

export function blobsOf(segments: readonly Segment[]): Blob[] {
  return segments.flatMap(({ records, components }) => [records, ...components]);
}

/** Every blob that a state names. */
export function blobsIn({ segments, vectors }: State): Blob[] {
  return [...blobsOf(segments), ...(vectors?.packs ?? [])];
}

export function componentOf(
  { components }: Segment,
  { collection, version }: Pick<Blob, 'collection' | 'version'>,
): Blob | undefined {
  return components.find((blob) => blob.collection === collection && blob.version === version);
}

/** Whether a segment has all of these components, in their current versions. */
export function hasComponents(
  segment: Segment,
  components: readonly Pick<Blob, 'collection' | 'version'>[],
): boolean {
  return components.every((component) => componentOf(segment, component));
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
