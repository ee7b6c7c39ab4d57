import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { bases, fill, newDb, onBothStores, open } from '../../support/engines.mjs';
import { throughProxy } from '../../support/faults/proxy.mjs';

test('a server that is far from MongoDB opens and writes beside one that never pauses', async () => {
  const near = await newDb();
  const busy = await open({ db: near });
  let written = 0;
  let isDone = false;
  const writing = (async () => {
    for (; !isDone; await sleep(10)) await busy.add({ base: written++, text: 'oat' });
  })();
  onTestFinished(() => ((isDone = true), writing));
  await expect.poll(() => written).toBeGreaterThan(20);

  const far = await open({ db: (await throughProxy(near, 100)).db });
  await far.add({ base: 'far', text: 'rye' });
  await far.replace({ base: 'far', text: 'spelt' });
  expect(await far.remove({ type: 'default', base: 'absent' })).toEqual([]);
  const before = written;
  await expect.poll(() => written).toBeGreaterThan(before);
  isDone = true;
  await writing;
  expect([await bases(busy, 'rye'), await bases(busy, 'spelt')]).toEqual([[], ['far']]);
  expect((await busy.status()).records).toBe(written + 1);
});

onBothStores("the writers' queue", (newStore) => {
  test('nobody commits ahead of it, and a writer that died in it is dropped', async () => {
    const store = await newStore();
    const engine = await fill(await open({}, { store }), { a: 'rye' });
    const { stamp } = await store.readManifest();
    expect(await store.joinQueue('dead 300', stamp)).toEqual({
      first: 'dead 300',
      manifest: 'unchanged',
    });
    expect(await store.appendToLog(stamp, '99-x', 'writer', '')).toBe(false);
    await fill(engine, { b: 'oat' });
    expect(await bases(engine, 'oat')).toEqual(['b']);
    expect((await store.joinQueue('next', stamp)).first).toBe('next');
  });

  test('writers that died in it are dropped together, and those that wait keep their writes', async () => {
    const store = await newStore();
    const engines = [await open({}, { store }), await open({}, { store })];
    const { stamp } = await store.readManifest();
    // If each of these had its turn, the test would run out of time.
    for (let n = 0; n < 12; n++) await store.joinQueue(`dead${n} ${n === 0 ? 300 : 30_000}`, stamp);
    await Promise.all(engines.map((engine, base) => engine.add({ base, text: 'oat' })));
    expect((await bases(engines[0], 'oat')).sort()).toEqual([0, 1]);
  });

  test('a turn that has ended meanwhile costs the others nothing', async () => {
    const store = await newStore();
    await open({}, { store });
    for (const ticket of ['a', 'b']) await store.joinQueue(ticket, '');
    await store.leaveQueue('a');
    await store.clearQueue('a');
    expect((await store.joinQueue('c', '')).first).toBe('b');
  });
});
