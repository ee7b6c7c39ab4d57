import { expect, onTestFinished, test, vi } from 'vitest';
import { MongoStore } from '../../../src/store/mongo-store';
import { dump, partsOf, restore } from '../../support/backups.mjs';
import { fill, found, gate, intercept, newDb, open } from '../../support/engines.mjs';

const specs = (...bases) => bases.map((base) => ({ base, text: 'rye' }));

/** A backup of the records 1 and 2, and a server that has been running since. */
async function backedUp(tuning) {
  const db = await newDb();
  const first = await open({ db });
  await first.addMany(specs(1, 2));
  await first.close();
  const calls = { before() {} };
  const store = intercept(new MongoStore(db, 'spomet'), async (name, call) => {
    await calls.before(name);
    return call();
  });
  const engine = await open({}, { store, tuning: { retireMillis: 600_000, ...tuning } });
  return { db, engine, calls, backup: partsOf(await dump(db)) };
}

async function expectWhole(db, bases = [1, 2]) {
  const engine = await open({ db });
  expect(await engine.check()).toMatchObject({ ok: true });
  expect(await found(engine, 'rye')).toEqual(bases);
}

/** Replaces the saved segment by a merge, which leaves it waiting to be deleted. */
async function mergeAway(db, engine) {
  const layout = async () => (await db.collection('spomet_manifest').findOne()).layout;
  const [{ id }] = JSON.parse(await layout()).segments;
  await engine.remove({ base: 1 });
  await expect.poll(layout).not.toContain(id);
}

test('a blob that was retired before a restore is not deleted after it', async () => {
  const { db, engine, backup } = await backedUp();
  await mergeAway(db, engine);
  await restore(db, { ...backup.pages, ...backup.manifest });
  await engine.close();
  await expectWhole(db);
});

test.each([false, true])(
  'a retired blob is not deleted while only the pages are restored (the collections keep their ids: %s)',
  async (keepIds) => {
    const { db, engine, backup } = await backedUp();
    await mergeAway(db, engine);
    await restore(db, backup.pages, { keepIds });
    await engine.close();
    await restore(db, backup.manifest);
    await expectWhole(db);
  },
);

test('a blob that a merge retires in the middle of a restore is not deleted', async () => {
  const { db, engine, backup } = await backedUp();
  await restore(db, backup.pages);
  await mergeAway(db, engine);
  await engine.close();
  await restore(db, backup.manifest);
  await expectWhole(db);
});

test('sweeps spare the restored pages until their manifest is back, and then go on', async () => {
  const { db, engine, backup } = await backedUp({ graceMillis: 50 });
  const epoch = async () =>
    JSON.parse((await db.collection('spomet_manifest').findOne()).layout).epoch;
  await engine.reset();
  await restore(db, backup.pages);
  await expect.poll(epoch).toBeGreaterThan(3);
  await restore(db, backup.manifest);
  await expectWhole(db);
  const stray = { _id: '00000000ab:0' };
  await db.collection('spomet_records').insertOne(stray);
  await expect.poll(() => db.collection('spomet_records').countDocuments(stray)).toBe(0);
});

test('a running server puts no empty manifest in the place of one that is being restored', async () => {
  const { db, engine, calls, backup } = await backedUp();
  await found(engine, 'rye');
  await db.dropDatabase();
  calls.before = vi.fn();
  const searching = found(engine, 'rye');
  await expect.poll(() => calls.before.mock.calls.length).toBeGreaterThan(3);
  await restore(db, backup.pages);
  await db.collection('spomet_manifest').insertMany(backup.manifest.spomet_manifest);
  expect(await searching).toEqual([1, 2]);
});

test('a running server starts afresh if all collections stay away', async () => {
  const { db, engine } = await backedUp();
  await db.dropDatabase();
  expect(await found(await fill(engine, { a: 'rye' }), 'rye')).toEqual(['a']);
});

test('a write whose pages a restore has dropped stores them again', async () => {
  const { db, engine, calls, backup } = await backedUp({ logEntries: 1, idleMillis: 600_000 });
  await engine.addMany(specs(3, 4));
  const [reached, restored] = [gate(), gate()];
  onTestFinished(restored.open);
  calls.before = (name) => name === 'swapManifest' && (reached.open(), restored);
  const adding = engine.addMany(specs(5, 6));
  await reached;
  await restore(db, { ...backup.pages, ...backup.manifest });
  restored.open();
  await adding;
  await engine.close();
  await expectWhole(db, [1, 2, 5, 6]);
});

test('answers follow a restore, also once as many commits have been made again', async () => {
  const { db, engine, backup } = await backedUp();
  await fill(engine, { a: 'rye' });
  expect(await found(engine, 'rye')).toEqual([1, 2, 'a']);
  await restore(db, { ...backup.pages, ...backup.manifest });
  await fill(await open({ db }), { b: 'rye' });
  expect(await found(engine, 'rye')).toEqual([1, 2, 'b']);
});
