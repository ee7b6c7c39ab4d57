import range from 'lodash/range';
import { RECORDS_COLLECTION, type Store } from '../../store/store';
import { type Blob, cutIntoPages, nameBlob, pageCount } from '../pages/blob';
import { PageFetcher } from '../pages/page-fetcher';
import { applyPatch, inventoryOf, NOTHING, type Patch, patchBetween } from './patch';
import type { Layer, State } from './state';

// The manifest's document has only the latest changes of the inventory. The rest is in a few blobs of
// falling size, each a patch on those below it. So a commit costs the same however large the index is.

const PAGE_SIZE = 65_536;
/** A layer stays if it is this many times as large as the new one, and is otherwise taken into it. */
const KEPT_FROM_RATIO = 4;

/** What a state has that its layers lack. */
export function latestPatch(state: State, layers = state.layers): Patch {
  return patchBetween(layers.at(-1)?.inventory ?? NOTHING, inventoryOf(state));
}

/** Stores the latest patch as a layer, if it is longer than the document should hold. */
export async function withShortPatch(store: Store, state: State, longest: number): Promise<State> {
  const layers = [...state.layers];
  let json = JSON.stringify(latestPatch(state));
  if (json.length <= longest) return state;
  while (layers.length > 0 && layers.at(-1)!.blob.bytes < json.length * KEPT_FROM_RATIO) {
    layers.pop();
    json = JSON.stringify(latestPatch(state, layers));
  }
  const data = Buffer.from(json);
  const content = { collection: RECORDS_COLLECTION, version: '', data, head: 0 };
  const blob = nameBlob({ ...content, pageSize: PAGE_SIZE }, state.epoch);
  await store.writePages(blob.collection, cutIntoPages(blob, data));
  return { ...state, layers: [...layers, { blob, inventory: inventoryOf(state) }] };
}

/** Only those that are not `known` are fetched, in one round trip. */
export async function readLayers(
  store: Store,
  blobs: Blob[],
  known: Layer[] = [],
): Promise<Layer[]> {
  const layers = known.filter(({ blob }, i) => blob.id === blobs[i]?.id);
  const unknown = blobs.slice(layers.length);
  const fetcher = new PageFetcher(store);
  const pages = await Promise.all(
    unknown.map((blob) => fetcher.fetch(range(pageCount(blob)).map((page) => ({ blob, page })))),
  );
  unknown.forEach((blob, i) => {
    const patch = JSON.parse(Buffer.concat(pages[i]).toString()) as Patch;
    layers.push({ blob, inventory: applyPatch(layers.at(-1)?.inventory ?? NOTHING, patch) });
  });
  return layers;
}
