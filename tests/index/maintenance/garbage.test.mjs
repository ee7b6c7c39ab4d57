import { expect, test, vi } from 'vitest';
import { MongoStore } from '../../../src/store/mongo-store';
import { fill, intercept, newDb, open } from '../../support/engines.mjs';

test('what a crash left is collected by processes that each live for a moment', async () => {
  const store = new MongoStore(await newDb(), 'spomet');
  const doomed = intercept(store, (name, call) =>
    name === 'swapManifest' ? Promise.reject(new Error('dead')) : call(),
  );
  await expect(fill(await open({}, { store: doomed }), { a: 'rye' })).rejects.toThrow('dead');
  const [stray] = await store.listBlobs('records');
  const now = Date.now;
  const clock = vi.spyOn(Date, 'now');
  const left = [];
  for (const hours of [1, 2]) {
    clock.mockImplementation(() => now() + hours * 3_600_000);
    await (await fill(await open({}, { store }), { b: 'oat' })).close();
    left.push((await store.listBlobs('records')).includes(stray));
  }
  clock.mockRestore();
  expect(left).toEqual([true, false]);
});
