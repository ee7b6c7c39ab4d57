import { randomBytes } from 'crypto';
import groupBy from 'lodash/groupBy';
import isEmpty from 'lodash/isEmpty';
import { BUILT_IN_NAMES } from '../../indexers/registry';
import { RecordSet } from '../encoding/record-set';
import type { Blob } from '../pages/blob';
import { afterWrite, type RecentWrites } from '../partitions/recent-writes';

/** The stored format that this code writes; see `docs/format.md`. */
export const FORMAT = 3;

export interface Segment {
  /** The id of its records blob. */
  id: string;
  /** How many records it was written with. */
  count: number;
  records: Blob;
  /** What is derived from the records: see `SegmentComponent`. */
  components: Blob[];
  deleted: RecordSet;
  /** Absent if its records are in no order. */
  placement?: Placement;
  /** Set while a merge of several steps takes its records. Those that it has taken count as deleted. */
  merging?: Merging;
}

/** What a merge makes: segments of one run, whose records are in the order of an attribute's keys. */
export interface Target {
  /** Without it, the records stay in the order in which they are read. */
  by?: string;
  run: string;
}

/** The segments of one run have ranges of keys that do not overlap, except at their ends. */
export interface Placement extends Required<Target> {
  least: number;
  most: number;
  /** The types of its records, unless those are many. Each may have a rule that names other partitions. */
  types?: string[];
}

/** A record of a segment, and where its line starts. */
export type Bookmark = [ordinal: number, offset: number];

export interface Merging extends Target {
  /** All records before this one are deleted. */
  from: Bookmark;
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
  /** The path of its rows' title. */
  title?: string;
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

/** All that the manifest lists which grows with the index. */
export interface Inventory {
  segments: Segment[];
  packs: Blob[];
}

/** An immutable part of the manifest, and what it adds up to with those below it; see `layers.ts`. */
export interface Layer {
  blob: Blob;
  inventory: Inventory;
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
  /** The types that have been attached with a rule. A client sees one only where its rule is known. */
  guarded?: string[];
  /** Absent until a text has been embedded. */
  vectors?: VectorsState;
  /** The attribute that the last server to start with one has named. */
  partitionBy?: string;
  recentWrites?: RecentWrites;
  /** Changes after each change of the rules of curation. It is absent while there have been none. */
  rules?: string;
  /** Changes when the counts of searches are erased, so that every server drops those that it holds. */
  erasure?: string;
  /** When the server that is doing a large merge last said so, in ms since 1970. */
  mergingAt?: number;
  /** The lowest first. Only `Manifest` changes them. */
  layers: Layer[];
}

/** What a write does: it deletes records from segments, and sets or clears lines of the tail. */
export interface LogEntry {
  revision: string;
  drop: Location[];
  put: [key: string, line: string | null][];
  /** The keys of the partitions whose records it changes, if those are known and few. */
  partitions?: number[];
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
    layers: [],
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
export function blobsIn({ segments, vectors, layers }: State): Blob[] {
  return [...blobsOf(segments), ...(vectors?.packs ?? []), ...layers.map(({ blob }) => blob)];
}

/** Which blob of a segment is meant. One of an `earlier` version serves until the segment is rewritten. */
export type ComponentName = Pick<Blob, 'collection' | 'version'> & { earlier?: readonly string[] };

export function componentOf(
  { components }: Segment,
  { collection, version, earlier }: ComponentName,
): Blob | undefined {
  return (
    components.find((blob) => blob.collection === collection && blob.version === version) ??
    components.find((blob) => blob.collection === collection && earlier?.includes(blob.version))
  );
}

/** Whether a segment has all of these components, in versions that can be read. */
export function hasComponents(segment: Segment, components: readonly ComponentName[]): boolean {
  return components.every((component) => componentOf(segment, component));
}

export function withDeleted(segment: Segment, deleted: RecordSet): Segment {
  return deleted === segment.deleted ? segment : { ...segment, deleted };
}

/** A new segment, of the blobs that a builder gave. */
export function segmentOf(
  [records, ...components]: Blob[],
  count: number,
  placement?: Placement,
): Segment {
  return { id: records.id, count, records, components, deleted: RecordSet.EMPTY, placement };
}

/** That of a new segment whose records have keys from `least` to `most`. */
export function placementIn(
  { by, run }: Target,
  least: number,
  most: number,
): Placement | undefined {
  return by === undefined ? undefined : { by, run, least, most };
}

export function applyEntry(state: State, entry: LogEntry): State {
  const { drop, put } = entry;
  const tail = new Map(state.tail);
  for (const [key, line] of put) {
    if (line === null) tail.delete(key);
    else tail.set(key, line);
  }
  const dropped = groupBy(drop, ([id]) => id);
  const segments = state.segments.map((segment) => {
    const ordinals = dropped[segment.id]?.map(([, ordinal]) => ordinal);
    delete dropped[segment.id];
    return ordinals ? withDeleted(segment, segment.deleted.with(ordinals)) : segment;
  });
  if (!isEmpty(dropped)) throw new RangeError('The log names a segment that is not there.');
  return { ...state, ...afterWrite(state, entry), segments, tail };
}
