import type { Pacer } from '../../async/pacer';
import type { Passages } from '../components/passages';
import { IntList } from '../encoding/building/int-list';
import type { Blob } from '../pages/blob';
import type { Pack } from './pack';

/** The slot of a passage that has no vector. */
export const NO_SLOT = -1;
const KEYS_AT_ONCE = 8192;

/** Where the vectors of one segment's passages are. It is never changed in place. */
export interface Links {
  /** The packs that hold any of them. */
  used: Blob[];
  /** By passage: the place of its pack in `used`, and its row there. */
  slots: Int16Array;
  rows: Int32Array;
  /** The passages that have no vector, in order. */
  missing: Int32Array;
  /** The packs that were searched for them. */
  searched: Blob[];
}

export function noLinks({ count }: Passages): Links {
  return {
    used: [],
    slots: new Int16Array(count).fill(NO_SLOT),
    rows: new Int32Array(count),
    missing: new Int32Array(count).map((_, passage) => passage),
    searched: [],
  };
}

function missingIn(slots: Int16Array): Int32Array {
  const missing = new IntList();
  for (let passage = 0; passage < slots.length; passage++) {
    if (slots[passage] === NO_SLOT) missing.push(passage);
  }
  return missing.view().slice();
}

/** The links that lead into these packs. The others' passages are missing again. */
function keepingOnly(links: Links, blobs: Blob[]): Links {
  const used = links.used.filter((blob) => blobs.includes(blob));
  if (used.length === links.used.length) return links;
  const moved = links.used.map((blob) => used.indexOf(blob));
  const slots = links.slots.map((slot) => (slot === NO_SLOT ? NO_SLOT : moved[slot]));
  // A text can be in two packs, so one that was searched before may have it too.
  return { used, slots, rows: links.rows, missing: missingIn(slots), searched: [] };
}

/** The missing passages that the pack has, each with its row. It goes through the shorter list. */
async function find(
  pack: Pack,
  { keys }: Passages,
  { slots, missing }: Links,
  pacer: Pacer,
): Promise<{ passages: IntList; rows: IntList }> {
  const found = { passages: new IntList(), rows: new IntList() };
  const add = (passage: number, row: number): void => {
    if (slots[passage] !== NO_SLOT) return;
    found.passages.push(passage);
    found.rows.push(row);
  };
  const byPassage = (i: number): void => {
    for (const row of pack.keys.placesOf(keys, missing[i])) add(missing[i], row);
  };
  const byRow = (row: number): void => {
    for (const passage of keys.placesOf(pack.keys, row)) add(passage, row);
  };
  const look = missing.length < pack.count ? byPassage : byRow;
  await pacer.inSteps(Math.min(missing.length, pack.count), KEYS_AT_ONCE, (from, to) => {
    for (let i = from; i < to; i++) look(i);
  });
  return found;
}

/** Brings links up to date with the packs. The work follows what has changed, not the index's size. */
export async function relink(
  before: Links,
  passages: Passages,
  packs: Pack[],
  pacer: Pacer,
): Promise<Links> {
  const blobs = packs.map(({ blob }) => blob);
  let links = keepingOnly(before, blobs);
  for (const pack of packs) {
    if (links.searched.includes(pack.blob)) continue;
    const found = await find(pack, passages, links, pacer);
    if (found.passages.length === 0) continue;
    const used = links.used.includes(pack.blob) ? links.used : [...links.used, pack.blob];
    const slot = used.indexOf(pack.blob);
    const slots = links.slots.slice();
    const rows = links.rows.slice();
    for (let i = 0; i < found.passages.length; i++) {
      slots[found.passages.items[i]] = slot;
      rows[found.passages.items[i]] = found.rows.items[i];
    }
    links = { ...links, used, slots, rows, missing: missingIn(slots) };
  }
  return { ...links, searched: blobs };
}
