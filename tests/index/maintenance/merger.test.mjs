import { expect, test, vi } from 'vitest';
import { sleep } from '../../../src/async/sleep';
import { Manifest } from '../../../src/index/commit/manifest';
import { MemoryStore } from '../../../src/store/memory-store';
import { gate, intercept, open } from '../../support/engines.mjs';
import { merged, messages, SMALL, stateIn } from '../../support/teams.mjs';

/** Only a merge then reads pages. */
const NO_LAYERS = { ...SMALL, patchLength: 100_000 };

/** Four segments that are due to be merged. */
async function leftByWebServer(text) {
  const store = new MemoryStore();
  const web = await open({ background: false }, { store, tuning: NO_LAYERS });
  for (let first = 0; first < 20; first += 5)
    await web.addMany(messages(5, 1, first).map((spec) => ({ ...spec, text })));
  await web.close();
  expect((await stateIn(store)).segments).toHaveLength(4);
  return store;
}

const LONG_TEXT = `rye${' '.repeat(210_000)}`;

test('a process that writes nothing merges what others have left', async () => {
  const store = await leftByWebServer('rye');
  await open({}, { store, tuning: SMALL });
  expect((await merged(store)).segments).toHaveLength(1);
});

test('a web server warns while nobody merges', async () => {
  const store = await leftByWebServer('rye');
  const web = await open({ background: false }, { store, tuning: SMALL });
  const codes = async () => (await web.status()).warnings.map(({ code }) => code);
  await expect.poll(codes).toEqual(['no-worker']);
  await open({}, { store, tuning: SMALL });
  await expect.poll(codes).toEqual([]);
});

test('a web server does not warn while a worker goes from step to step', async () => {
  const store = new MemoryStore();
  await (await open({}, { store, tuning: SMALL })).addMany(messages(400, 50));
  const now = Date.now();
  const clock = vi.spyOn(Date, 'now');
  const options = { partitionBy: 'team' };
  const warnings = [];
  clock.mockReturnValue(now + 60_000);
  const web = await open(
    { ...options, background: false, onWarning: (warning) => warnings.push(warning) },
    { store, tuning: SMALL },
  );
  // Each step takes three quarters of the web server's patience.
  const slow = intercept(store, async (name, call) => {
    const result = await call();
    if (name !== 'swapManifest') return result;
    await web.status();
    clock.mockReturnValue(Date.now() + SMALL.lookMillis * 7.5);
    await sleep(SMALL.lookMillis * 2);
    return result;
  });
  await open(options, { store: slow, tuning: SMALL });
  await merged(store, 'team');
  expect(warnings).toEqual([]);
});

test('only one server does a large merge', async () => {
  const store = await leftByWebServer(LONG_TEXT);
  const [reading, goOn] = [gate(), gate()];
  const slow = intercept(store, async (name, call) => {
    if (name === 'readPages') await (reading.open(), goOn);
    return call();
  });
  await open({}, { store: slow, tuning: NO_LAYERS });
  await reading;
  const calls = [];
  await open(
    {},
    { store: intercept(store, (name, call) => (calls.push(name), call())), tuning: NO_LAYERS },
  );
  await expect
    .poll(() => calls.filter((name) => name === 'readManifest').length)
    .toBeGreaterThan(5);
  expect(calls).not.toContain('readPages');
  goOn.open();
  expect((await merged(store)).segments).toHaveLength(1);
});

test('the claim of a server that has died runs out', async () => {
  const store = await leftByWebServer(LONG_TEXT);
  await (await Manifest.open(store)).commit((state) => ({ ...state, mergingAt: Date.now() }));
  await open({}, { store, tuning: { ...SMALL, claimMillis: 300 } });
  expect((await merged(store)).segments).toHaveLength(1);
});

test('a segment that is larger than this process may build is rewritten in parts', async () => {
  const store = new MemoryStore();
  await (await open({}, { store })).addMany(messages(200, 1));
  const engine = await open({}, { store, tuning: SMALL });
  await engine.reindex();
  const counts = (await stateIn(store)).segments.map(({ count }) => count);
  expect(Math.max(...counts)).toBeLessThanOrEqual(SMALL.segmentRecords * 1.25);
  expect(await engine.check()).toEqual({ ok: true, records: 200, problems: [] });
});

test('under steady writes, deletions are left until they are a third or the writes pause', async () => {
  const store = new MemoryStore();
  const tuning = { logEntries: 5, lookMillis: 20 };
  const engine = await open({}, { store, tuning: { ...tuning, idleMillis: 600_000 } });
  await engine.addMany(messages(100, 1));
  const counts = async () => (await stateIn(store)).segments.map(({ count }) => count);
  for (let base = 0; base < 33; base++) await engine.remove({ base });
  expect(await counts()).toEqual([100]);
  await engine.remove({ base: 33 });
  await expect.poll(counts).toEqual([66]);

  for (let base = 34; base < 44; base++) await engine.remove({ base });
  await engine.close();
  const next = await open({}, { store, tuning: { ...tuning, idleMillis: 100 } });
  await expect.poll(counts).toEqual([56]);
  for (let base = 44; base < 54; base++) await next.remove({ base });
  await expect.poll(async () => (await counts())[0]).toBeLessThan(56);
});
