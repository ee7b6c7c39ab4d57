import isEqual from 'lodash/isEqual';
import { RecordSet } from '../encoding/record-set';
import type { Blob } from '../pages/blob';
import { type Inventory, type Segment, type State, withDeleted } from './state';

export type StoredSegment = Omit<Segment, 'deleted'> & { deleted: string };

/** How one inventory differs from another, in the form that JSON keeps. */
export interface Patch {
  /** Those that are new, or have changed in more than their deletions. */
  segments: StoredSegment[];
  /** The further deletions of other segments, by their ids. */
  deleted?: Record<string, string>;
  packs?: Blob[];
  /** The ids of the segments and packs that have left. */
  gone?: string[];
}

export const NOTHING: Inventory = { segments: [], packs: [] };

export function inventoryOf({ segments, vectors }: State): Inventory {
  return { segments, packs: vectors?.packs ?? [] };
}

function byId<T extends { id: string }>(items: T[]): Map<string, T> {
  return new Map(items.map((item) => [item.id, item]));
}

/** Blobs never change, so their ids say all. */
function differInDeletionsOnly(a: Segment, b: Segment): boolean {
  const outline = ({ components, placement, merging }: Segment): unknown => [
    components.map(({ id }) => id),
    placement,
    merging,
  ];
  return a === b || isEqual(outline(a), outline(b));
}

export function patchBetween(before: Inventory, after: Inventory): Patch {
  const [oldSegments, oldPacks] = [byId(before.segments), byId(before.packs)];
  const segments: StoredSegment[] = [];
  const deleted: Record<string, string> = {};
  for (const segment of after.segments) {
    const old = oldSegments.get(segment.id);
    oldSegments.delete(segment.id);
    if (old === segment) continue;
    if (!old || !differInDeletionsOnly(old, segment) || !segment.deleted.hasAll(old.deleted))
      segments.push({ ...segment, deleted: segment.deleted.encode() });
    else if (segment.deleted.size > old.deleted.size)
      deleted[segment.id] = segment.deleted.minus(old.deleted).encode();
  }
  const packs = after.packs.filter(({ id }) => !oldPacks.delete(id));
  return { segments, deleted, packs, gone: [...oldSegments.keys(), ...oldPacks.keys()] };
}

export function applyPatch(before: Inventory, patch: Patch): Inventory {
  const [segments, packs] = [
    byId(before.segments),
    byId([...before.packs, ...(patch.packs ?? [])]),
  ];
  for (const id of patch.gone ?? []) if (!segments.delete(id)) packs.delete(id);
  for (const stored of patch.segments)
    segments.set(stored.id, { ...stored, deleted: RecordSet.decode(stored.deleted) });
  for (const [id, encoded] of Object.entries(patch.deleted ?? {})) {
    const segment = segments.get(id)!;
    const further = RecordSet.decode(encoded).toArray();
    segments.set(id, withDeleted(segment, segment.deleted.with(further)));
  }
  return { segments: [...segments.values()], packs: [...packs.values()] };
}

/** Whatever `known` has too keeps its identity, and with it what was cached for it. */
export function sharingWith(known: Inventory, { segments, packs }: Inventory): Inventory {
  const shared = (blobs: Blob[], old: Blob[]): Blob[] => {
    const olds = byId(old);
    return blobs.map((blob) => olds.get(blob.id) ?? blob);
  };
  const oldSegments = byId(known.segments);
  const share = (segment: Segment): Segment => {
    const old = oldSegments.get(segment.id);
    if (!old || old === segment) return segment;
    const isSame = old.deleted.size === segment.deleted.size && old.deleted.hasAll(segment.deleted);
    const { deleted } = isSame ? old : segment;
    if (differInDeletionsOnly(old, segment)) return withDeleted(old, deleted);
    const components = shared(segment.components, old.components);
    return { ...segment, records: old.records, components, deleted };
  };
  return { segments: segments.map(share), packs: shared(packs, known.packs) };
}
