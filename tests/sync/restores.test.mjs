import { MongoClient } from 'mongodb';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startReplicaSet } from '../../scripts/mongod';
import { MongoStore } from '../../src/store/mongo-store';
import { attached, POSTS, QUICK } from '../support/attachments.mjs';
import { dump, partsOf, restore } from '../support/backups.mjs';
import { found, gate, intercept, newDb, open } from '../support/engines.mjs';
import { outcomeAfter } from '../support/faults/servers.mjs';

const publicIn = (engine) => found(engine.restrict({ ownerId: 'all' }), 'rye');

/** A backup in which the posts 1 to 3 are public. Since then, 1 has become private and 2 is gone. */
async function changedSinceBackup(db) {
  const posts = db.collection('posts');
  await posts.insertMany([1, 2, 3].map((_id) => ({ _id, title: 'rye', ownerId: 'all' })));
  const server = await attached(db, POSTS, { tuning: { ...QUICK, idleMillis: 600_000 } });
  const backup = partsOf(await dump(db));
  await posts.updateOne({ _id: 1 }, { $set: { ownerId: 'ada' } });
  await posts.deleteOne({ _id: 2 });
  await server.settled();
  return { ...server, ...backup, posts };
}

async function expectCaughtUp({ engine }, bases = [3]) {
  expect(await publicIn(engine)).toEqual(bases);
  expect(await engine.check()).toMatchObject({ ok: true });
}

test('an index that is restored beside a newer resume token is compared', async () => {
  const db = await newDb('replicaSet');
  const { engine, pages, manifest } = await changedSinceBackup(db);
  await engine.close();
  await restore(db, { ...pages, ...manifest });
  await expectCaughtUp(await attached(db));
});

test('a restored index is compared even if it has had more commits than the lost one', async () => {
  const db = await newDb('replicaSet');
  const { engine, pages, manifest } = await changedSinceBackup(db);
  await engine.close();
  await restore(db, { ...pages, ...manifest });
  const writer = await open({ db });
  for (let base = 0; base < 12; base++) await writer.add({ base, text: 'oat' });
  await expectCaughtUp(await attached(db));
});

describe.each([false, true])(
  'under a running server (collections keep their ids: %s)',
  (keepIds) => {
    test.each([
      ['the index', []],
      ['the index and its notes', ['notes']],
    ])('a restore of %s is noticed', async (_, more) => {
      const db = await newDb('replicaSet');
      const server = await changedSinceBackup(db);
      for (const part of [...more, 'pages', 'manifest'])
        await restore(db, server[part], { keepIds });
      await server.settled();
      await expectCaughtUp(server);
      await server.engine.close();
      await expectCaughtUp(await attached(db));
    });
  },
);

test('settled() waits for new changes after the notes alone have gone back', async () => {
  const db = await newDb('replicaSet');
  const server = await changedSinceBackup(db);
  await restore(db, server.notes);
  await server.posts.deleteOne({ _id: 3 });
  await server.settled();
  await expectCaughtUp(server, []);
});

test('a dump is compared on another replica set, with or without its UUID', async () => {
  const set = await startReplicaSet(1);
  const client = await MongoClient.connect(set.url);
  onTestFinished(() => client.close().then(set.stop));
  for (const keepsUuid of [false, true]) {
    const db = await newDb('replicaSet');
    const { pages, manifest, notes } = await changedSinceBackup(db);
    const copy = client.db(db.databaseName);
    if (keepsUuid) {
      const [{ info }] = await db.listCollections({ name: 'posts' }).toArray();
      const create = { op: 'c', ns: `${db.databaseName}.$cmd`, o: { create: 'posts' } };
      await client.db('admin').command({ applyOps: [{ ...create, ui: info.uuid }] });
    }
    await restore(copy, await dump(db, /^posts$/), { keepIds: true });
    await restore(copy, { ...pages, ...manifest, ...notes });
    await copy.collection('spomet_attachments').updateMany({}, { $set: { owner: null } });
    const server = await attached(copy);
    await expectCaughtUp(server);
    await server.engine.close();
  }
});

test.each(['standalone', 'replicaSet'])(
  'after reset() on a server that does not lead, settled() waits for the records (%s)',
  async (kind) => {
    const db = await newDb(kind);
    await db.collection('posts').insertOne({ _id: 1, title: 'rye' });
    // This leader hears of the request before it has read the manifest again.
    let lag;
    const store = intercept(new MongoStore(db, 'spomet'), async (name, call) => {
      if (name === 'readManifest') await lag;
      return call();
    });
    await attached(db, POSTS, { store });
    const { engine, settled } = await attached(db);
    lag = gate();
    await engine.reset();
    const searched = settled().then(() => found(engine, 'rye'));
    await outcomeAfter(800, searched);
    lag.open();
    expect(await searched).toEqual([1]);
  },
);
