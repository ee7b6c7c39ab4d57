import { expect, test } from 'vitest';
import {
  bases,
  fill,
  found,
  gate,
  intercept,
  onBothStores,
  open,
  TINY,
} from '../../support/engines.mjs';

const many = (count, text = 'rye') =>
  Array.from({ length: count }, (_, base) => ({ base, text: `${text} w${base}` }));

/** The first takes its turn among single writes, and the second is committed beside them. */
const BATCH_SIZES = [200, 1200];

/** A store whose first call of `name`, once armed, waits at a gate. */
function stalling(store, name, when = () => true) {
  const stall = { armed: false, reached: gate(), resume: gate() };
  stall.store = intercept(store, async (called, call, args) => {
    if (stall.armed && called === name && when(...args)) {
      stall.armed = false;
      stall.reached.open();
      await stall.resume;
    }
    return call();
  });
  return stall;
}

/** An `addMany` that has stored its pages, and waits before its commit. */
async function stalledBatch(store, count) {
  const stall = stalling(store, 'swapManifest');
  const slow = await open({}, { store: stall.store });
  stall.armed = true;
  const writing = slow.addMany(many(count));
  await stall.reached;
  return { stall, slow, writing };
}

onBothStores('faults', (newStore) => {
  test.each(['throws', 'says no'])('a commit whose answer %s is applied once', async (how) => {
    const store = await newStore();
    const other = await open({}, { store, tuning: TINY });
    const lossy = intercept(store, async (name, call) => {
      const result = await call();
      if (!['appendToLog', 'swapManifest'].includes(name) || !result) return result;
      // Others commit, flush and merge before this writer can ask.
      for (const spec of many(10, 'oat')) await other.replace(spec);
      if (how === 'throws') throw new Error('connection reset');
      return false;
    });
    const engine = await open({}, { store: lossy });
    for (const version of [1, 2, 3])
      expect((await engine.add({ base: 'a', text: 'rye' })).version).toBe(version);
    expect(await other.remove({ base: 'a' })).toHaveLength(3);
  });

  test('a commit whose answer is lost, and which a failover then undoes, is made again', async () => {
    const store = await newStore();
    await fill(await open({}, { store }), { a: 'oat' });
    const before = await store.readManifest();
    let faults = 0;
    const unlucky = intercept(store, async (name, call) => {
      if (name === 'appendToLog' && faults++ === 0) return !(await call());
      if (name === 'makeDurable')
        await store.swapManifest((await store.readManifest()).stamp, before);
      return call();
    });
    await fill(await open({}, { store: unlucky }), { b: 'rye' });
    expect(await (await open({}, { store })).remove({ base: 'b' })).toHaveLength(1);
  });

  test.each(BATCH_SIZES)(
    'a writer of %i that stalls past the grace period loses its pages, and writes them again',
    async (count) => {
      const store = await newStore();
      const { stall, writing } = await stalledBatch(store, count);
      expect(await store.listBlobs('records')).toHaveLength(1);
      const other = await open({}, { store, tuning: { graceMillis: 20 } });
      await expect.poll(() => store.listBlobs('records')).toEqual([]);
      await other.close();
      stall.resume.open();
      expect(await writing).toBe(count);
      expect(await (await open({}, { store })).check()).toEqual({
        ok: true,
        records: count,
        problems: [],
      });
    },
  );

  test.each(BATCH_SIZES)(
    'a batch of %i keeps what another server wrote to its records meanwhile',
    async (count) => {
      const store = await newStore();
      const { stall, slow, writing } = await stalledBatch(store, count);
      await (await open({}, { store })).add({ base: 7, text: 'oat' });
      stall.resume.open();
      await writing;
      expect((await slow.remove({ base: 7 })).map(({ version, text }) => [version, text])).toEqual([
        [1, 'oat'],
        [2, 'rye w7'],
      ]);
      expect(await slow.check()).toEqual({ ok: true, records: count - 1, problems: [] });
    },
  );

  test.each(['columns', 'fullword', 'records'])(
    'a search that is slow on %s survives the clean-up of its pages',
    async (collection) => {
      const store = await newStore();
      const writer = await open({}, { store });
      await writer.addMany(many(200));
      const stall = stalling(store, 'readPages', (asked) => asked === collection);
      const reader = await open({}, { store: stall.store });
      stall.armed = true;
      const searching = reader.search('rye');
      await stall.reached;
      await writer.reindex();
      stall.resume.open();
      expect(await searching).toMatchObject({ total: 200, results: { length: 20 } });
    },
  );

  test('stored pages level off under endless replaces and abandoned writes', async () => {
    const store = await newStore();
    const tuning = { ...TINY, graceMillis: 200 };
    const engine = await open({}, { store, tuning });
    const doomed = intercept(store, (name, call) =>
      name === 'swapManifest' ? Promise.reject(new Error('dead')) : call(),
    );
    const crasher = await open({}, { store: doomed, tuning: TINY });
    for (let round = 0; round < 10; round++) {
      for (const spec of many(30)) await engine.replace(spec);
      await expect(crasher.addMany(many(20))).rejects.toThrow('dead');
    }
    const strays = async () =>
      (await store.listBlobs('fullword')).length - (await engine.status()).segments;
    await expect.poll(strays).toBe(0);
    const { segments, deleted, records } = await engine.status();
    expect(records).toBe(30);
    expect(segments + deleted).toBeLessThan(15);
  });

  test('a process killed at any step of a commit, merge, clean-up or reindex leaves all or nothing', async () => {
    const steps = [
      (e) => e.addMany(many(12)),
      ...many(9, 'oat').map((spec) => (e) => e.replace(spec)),
      (e) => e.reindex(),
    ];
    const store = await newStore();
    const survivor = await open({}, { store });
    for (let calls = 1, finished = false; !finished; calls += store.kind === 'memory' ? 1 : 7) {
      await survivor.reset();
      let left = Infinity;
      const mortal = intercept(store, (_, call) =>
        left-- > 0 ? call() : Promise.reject(new Error('killed')),
      );
      const victim = await open({}, { store: mortal, tuning: { ...TINY, logEntries: 2 } });
      left = calls;
      let acknowledged = 0;
      for (const step of steps)
        if (
          (await step(victim).then(
            () => ++acknowledged,
            () => 0,
          )) === 0
        )
          break;
      await victim.close();
      finished = left > 0;
      const [rye, oat] = [
        (await survivor.search('rye')).total,
        (await survivor.search('oat')).total,
      ];
      expect(acknowledged > 0 ? [12] : [0, 12]).toContain(rye + oat);
      expect([acknowledged - 1, acknowledged].map((n) => Math.max(0, Math.min(9, n)))).toContain(
        oat,
      );
      expect((await survivor.check()).problems).toEqual([]);
    }
  });

  test('a missing manifest is an error, and never a reason to collect the records', async () => {
    const store = await newStore();
    await fill(await open({}, { store }), { a: 'rye' });
    const headless = intercept(store, (name, call) =>
      name === 'readManifest' ? undefined : call(),
    );
    await expect(open({}, { store: headless })).rejects.toMatchObject({ code: 'damaged-index' });
    expect(await bases(await open({}, { store }), 'rye')).toEqual(['a']);
  });

  test('postings of another analyser are noticed and built anew', async () => {
    const store = await newStore();
    await (await fill(await open({}, { store }), { a: 'running', b: 'runs' })).close();
    const manifest = await store.readManifest();
    const layout = manifest.layout.replace(/"version":"\d/g, '"version":"0');
    await store.swapManifest(manifest.stamp, { ...manifest, layout });
    for (const collection of ['columns', 'fullword'])
      await store.deleteBlobs(collection, await store.listBlobs(collection));
    const engine = await open({}, { store });
    await engine.add({ base: 'c', text: 'run' });
    expect(await found(engine, 'run')).toEqual(['a', 'b', 'c']);
  });
});
