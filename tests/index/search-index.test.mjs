import { expect, test, vi } from 'vitest';
import { blobsIn } from '../../src/index/commit/state';
import { PageCache } from '../../src/index/pages/page-cache';
import { MemoryStore } from '../../src/store/memory-store';
import { open } from '../support/engines.mjs';
import { messages, SMALL, stateIn } from '../support/teams.mjs';

test('pages that a slow search has cached after their segment left are freed by a later merge', async () => {
  const store = new MemoryStore();
  const keep = vi.spyOn(PageCache.prototype, 'keep');
  const engine = await open({}, { store, tuning: { ...SMALL, retireMillis: 0 } });
  await engine.addMany(messages(20, 1));
  const [[cache], [[blob, page, data]]] = [keep.mock.contexts, keep.mock.calls];
  await engine.reindex();
  expect(blobsIn(await stateIn(store)).map(({ id }) => id)).not.toContain(blob.id);
  expect(cache.page(blob, page)).toBeUndefined();

  cache.keep(blob, page, data);
  await vi.waitUntil(() => Date.now() > blob.written);
  await engine.reindex();
  expect(cache.page(blob, page)).toBeUndefined();
});
