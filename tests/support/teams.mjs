import { expect } from 'vitest';
import { Manifest } from '../../src/index/commit/manifest';
import { blobsOf } from '../../src/index/commit/state';
import { pickMerge } from '../../src/index/maintenance/merge-policy';
import { DEFAULT_TUNING } from '../../src/index/tuning';
import { blobOfPage } from '../../src/store/store';
import { intercept, open, TINY } from './engines.mjs';

/** A few hundred records make several runs, and a manifest with layers. */
export const SMALL = { ...TINY, patchLength: 2500, lookMillis: 20, watchMillis: 10 };

/** Messages of teams that take turns. */
export const messages = (count, teams, first = 0) =>
  Array.from({ length: count }, (_, i) => ({
    base: first + i,
    text: `rye message ${first + i}`,
    attributes: { team: `t${i % teams}`, room: `r${i % 7}` },
  }));

export const stateIn = async (store) => (await Manifest.open(store)).state;

/** Resolves to the state once no merge is due. */
export async function merged(store, by, tuning = SMALL) {
  const circumstances = { tuning: { ...DEFAULT_TUNING, ...tuning }, by };
  await expect
    .poll(async () => pickMerge((await stateIn(store)).segments, circumstances))
    .toBe(undefined);
  return stateIn(store);
}

/** The total of a search by a new engine, and the number of segments of which it read a page. */
export async function firstSearch(store, restriction, byType) {
  const read = new Set();
  const watched = intercept(store, (name, call, [, ids]) => {
    if (name === 'readPages') for (const id of ids) read.add(blobOfPage(id));
    return call();
  });
  const engine = await open({ background: false }, { store: watched });
  const view = byType ? engine.forClient(restriction, byType) : engine.restrict(restriction);
  const { total } = await view.search('rye', { sort: { room: 1 } });
  const isRead = (segment) => blobsOf([segment]).some(({ id }) => read.has(id));
  return { total, opened: (await stateIn(store)).segments.filter(isRead).length };
}
