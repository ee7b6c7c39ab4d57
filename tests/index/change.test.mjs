import { expect, test } from 'vitest';
import { IndexChange } from '../../src/index/change';
import { emptyState } from '../../src/index/commit/state';
import { decodeRecord } from '../../src/model/record';
import { range } from '../support/contexts.mjs';
import { fill, onBothStores, open, TINY } from '../support/engines.mjs';

/** The texts of the records that `write` changed, or `undefined` if any may have. */
async function changedBy(engine, write) {
  const changes = new Set();
  const stop = engine.watch((change) => changes.add(change));
  await write();
  await expect.poll(() => changes.size).toBe(1);
  stop();
  const lines = await [...changes][0].lines();
  return lines?.map((line) => decodeRecord(line).documents[0].text).sort();
}

const specs = (count) => range(count).map((base) => ({ base, text: `old ${base}` }));

onBothStores('a change', (newStore) => {
  test.each([3, 300])('has each changed record as it was and as it is, among %i', async (count) => {
    const engine = await open({}, { store: await newStore() });
    await engine.addMany(specs(count));
    expect(await changedBy(engine, () => engine.add({ base: 'x', text: 'new' }))).toEqual(['new']);
    expect(await changedBy(engine, () => engine.replace({ base: 1, text: 'new' }))).toEqual([
      'new',
      'old 1',
    ]);
    expect(await changedBy(engine, () => engine.remove({ base: 2 }))).toEqual(['old 2']);
  });

  test("leaves out the records that only moved in another server's flushes and merges", async () => {
    const store = await newStore();
    const writer = await open({}, { store, tuning: { ...TINY, retireMillis: 600_000 } });
    await writer.addMany(specs(10));
    const engine = await open({}, { store });
    const texts = range(25).map((n) => `new ${n}`);
    const write = async () => {
      for (const text of texts) await writer.add({ base: text, text });
      // Any read makes the engine see the latest manifest.
      await engine.status();
    };
    expect(await changedBy(engine, write)).toEqual([...texts].sort());
  });
});

test('a record that came and went within one change is in it', async () => {
  const engine = await open();
  const write = () => fill(engine, { a: 'brief' }).then(() => engine.remove({ base: 'a' }));
  expect(await changedBy(engine, write)).toEqual(['brief']);
});

test.each([
  ['thousands of records', (engine) => engine.addMany(specs(2500))],
  ['megabytes of text', (engine) => engine.add({ base: 1, text: 'rye'.padEnd(4_100_000) })],
  ['new weights', (engine) => engine.configure({ weights: { title: 2 } })],
  ['a disabled indexer', (engine) => engine.disableIndexer('threegram')],
])('after %s, anything may have changed', async (_, write) => {
  const engine = await open();
  expect(await changedBy(engine, () => write(engine))).toBeUndefined();
});

test('a change is open until it is read, and gives up after very many steps', async () => {
  const state = emptyState();
  const [short, long] = [3, 1000].map((steps) => {
    const change = new IndexChange({});
    range(steps).forEach(() => change.add({ before: state, after: state }));
    return change;
  });
  expect([short.isOpen, await short.lines(), short.isOpen]).toEqual([true, [], false]);
  expect(await long.lines()).toBeUndefined();
});

test('a change whose pages are gone may have changed anything', async () => {
  const state = emptyState();
  const change = new IndexChange({
    cache: { fetcher: { fetch: () => Promise.reject(new Error('gone')) } },
  });
  const segments = [{ id: 'a', records: { collection: 'records', bytes: 10 } }];
  change.add({ before: { ...state, segments }, after: state });
  expect(await change.lines()).toBeUndefined();
});
