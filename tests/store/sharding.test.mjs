import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { MongoClient } from 'mongodb';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { SHARDS, startCluster } from '../../scripts/cluster';
import { findMongos } from '../../scripts/find-mongod';
import { MongoStore } from '../../src/store/mongo-store';
import { pageId } from '../../src/store/store';
import { blocksOf } from '../support/apps/docs.mjs';
import { attached, QUICK } from '../support/attachments.mjs';
import { found, open } from '../support/engines.mjs';
import { random, SOAK } from '../support/random.mjs';

const mongos = await findMongos();

const [LEFT, RIGHT] = SHARDS;
const WORDS = ['apple', 'bread', 'cheese', 'dough', 'fennel'];
const TEAMS = 4;
const OPTIONS = { fields: ['title'], attributes: ['teamId'] };
const PAGES = ['records', 'columns', 'fullword'];

describe.skipIf(!mongos)('on two shards, for a user who may only read and write', () => {
  let cluster, root;
  const admin = (command) => root.db('admin').command(command);

  beforeAll(async () => {
    cluster = await startCluster(mongos);
    root = await MongoClient.connect(cluster.rootUrl);
    await admin({ balancerStop: 1 });
    // Without these entries an idle oplog stands still, so a wait for one would never end.
    await cluster.setParameter({ writePeriodicNoops: false });
  });

  afterAll(async () => {
    await root?.close();
    await cluster?.stop();
  });

  /** A new database on the left shard, and an administrator's commands for its collections. */
  async function newShardedDb() {
    const name = `test_${randomBytes(6).toString('hex')}`;
    await admin({ enableSharding: name, primaryShard: LEFT });
    await root.db(name).command({ createUser: 'app', pwd: 'app', roles: ['readWrite'] });
    const client = await MongoClient.connect(`mongodb://app:app@${cluster.host}/${name}`);
    onTestFinished(() => client.close());
    const on = (verb) => (collection, rest) => admin({ [verb]: `${name}.${collection}`, ...rest });
    return {
      db: client.db(name),
      shard: (collection, key) => on('shardCollection')(collection, { key }),
      reshard: (collection, key) =>
        on('reshardCollection')(collection, { key, numInitialChunks: 1 }),
      split: (collection, middle) => on('split')(collection, { middle }),
      move: (collection, find, to, rest) => on('moveChunk')(collection, { find, to, ...rest }),
    };
  }

  /** Runs the manual's commands, with as much of mongosh as they use. */
  async function shardAsInManual({ databaseName }) {
    const { code } = blocksOf('docs/scaling.md').find(({ language }) => language === 'mongosh');
    const steps = [];
    const getCollection = (name) => ({
      createIndex: (key) => steps.push(() => root.db(databaseName).createIndex(name, key)),
    });
    const shardCollection = (name, key) =>
      steps.push(() => admin({ shardCollection: name.replace(/^app/, databaseName), key }));
    new Function('db', 'sh', code)(
      { getSiblingDB: () => ({ getCollection }) },
      { shardCollection },
    );
    for (const step of steps) await step();
  }

  /** How many documents each shard has, with those that a migration has left behind. */
  async function countsOf(collection) {
    const rows = await collection.aggregate([{ $collStats: { count: {} } }]).toArray();
    return SHARDS.map((name) => rows.find(({ shard }) => shard === name)?.count ?? 0);
  }

  /** Seeded inserts, edits and deletions. */
  function writerOf(posts, seed) {
    const { below, pick } = random(seed);
    const title = () => `${pick(WORDS)} ${pick(WORDS)}`;
    let next = 0;
    const insert = () => posts.insertOne({ _id: next++, teamId: below(TEAMS), title: title() });
    const edit = () => posts.updateOne({ _id: below(next) }, { $set: { title: title() } });
    const remove = () => posts.deleteOne({ _id: below(next) });
    return async (count) => {
      for (let i = 0; i < count; i++)
        await (next ? pick([insert, insert, edit, remove]) : insert)();
    };
  }

  async function expectToMirror({ engine, settled, status }, posts) {
    await settled();
    for (const word of WORDS) {
      for (const filter of [{}, { teamId: 0 }, { teamId: TEAMS - 1 }]) {
        const ids = await posts.distinct('_id', { ...filter, title: { $regex: word } });
        expect(await found(engine, word, { filter, limit: 1000 })).toEqual(ids.sort());
      }
    }
    expect(await engine.check()).toEqual({
      ok: true,
      records: await posts.countDocuments(),
      problems: [],
    });
    expect(await status()).toMatchObject({ mode: 'change-stream', error: null, failures: [] });
    expect((await engine.status()).errors).toEqual({});
  }

  async function expectNoPagesAfterReset(engine, db) {
    await engine.reset();
    for (const name of PAGES)
      await expect.poll(() => db.collection(`spomet_${name}`).countDocuments()).toBe(0);
  }

  test('an idle shard and the config server hold back neither settled() nor a change', async () => {
    const { db } = await newShardedDb();
    const posts = db.collection('posts');
    await posts.insertOne({ _id: 1, title: 'apple' });
    const { engine, settled } = await attached(db, OPTIONS);
    await posts.insertOne({ _id: 2, title: 'apple' });
    await settled();
    expect(await found(engine, 'apple')).toEqual([1, 2]);
    await posts.deleteOne({ _id: 1 });
    await expect.poll(() => found(engine, 'apple')).toEqual([2]);
  });

  test("an index that is sharded by the manual's commands follows a collection that is sharded by team", async () => {
    const { db, shard, split, move } = await newShardedDb();
    const posts = db.collection('posts');
    const write = writerOf(posts, 1);
    await shard('posts', { teamId: 1 });
    await split('posts', { teamId: 1 });
    await split('posts', { teamId: 2 });
    await move('posts', { teamId: 2 }, RIGHT);
    await shardAsInManual(db);
    await write(60);
    const server = await attached(db, OPTIONS);
    // A change of team takes a document to the other shard.
    for (const post of await posts.find({ teamId: 0 }).limit(3).toArray())
      await posts.updateOne(post, { $set: { teamId: TEAMS - 1 } });
    await expectToMirror(server, posts);

    await Promise.all([write(60), move('posts', { teamId: 1 }, RIGHT)]);
    await expectToMirror(server, posts);
    expect(await countsOf(posts)).not.toContain(0);
    // The few pages of one collection may all fall on one shard.
    const pages = [0, 0];
    for (const name of [
      'records',
      'columns',
      'columns.attributes',
      'fullword',
      'threegram',
      'wordgroup',
      'custom',
    ]) {
      const counts = await countsOf(db.collection(`spomet_${name}`));
      counts.forEach((count, i) => (pages[i] += count));
    }
    expect(pages).not.toContain(0);

    // The next leader goes on from the saved place.
    await server.stop();
    await write(20);
    const next = await attached(db, OPTIONS);
    await expectToMirror(next, posts);
    await Promise.all([server.engine.close(), next.stop()]);
    await expectNoPagesAfterReset(next.engine, db);
  });

  test('pages under a ranged key are merged and collected, also after they have moved', async () => {
    const { db, shard, move } = await newShardedDb();
    const engine = await open({ db }, { tuning: QUICK });
    const bases = Array.from({ length: 60 }, (_, base) => base);
    const add = async (some) => {
      for (const base of some) await engine.add({ base, text: 'apple' });
    };
    await add(bases.slice(0, 20));
    for (const name of PAGES) await shard(`spomet_${name}`, { _id: 1 });
    const moves = async () => {
      for (const name of PAGES) await move(`spomet_${name}`, { _id: '' }, RIGHT);
    };
    await Promise.all([add(bases.slice(20)), moves()]);
    await expect.poll(async () => (await engine.status()).segments).toBeLessThan(10);
    expect(await found(await open({ db }), 'apple', { limit: 100 })).toEqual(bases.sort());
    expect(await engine.check()).toMatchObject({ ok: true, records: 60 });
    await expectNoPagesAfterReset(engine, db);
  });

  test('the store reads across shards, and sees no copies that a migration has left behind', async () => {
    const { db, shard, split, move } = await newShardedDb();
    const store = new MongoStore(db, 'spomet');
    const blobs = Array.from({ length: 150 }, (_, i) => (0x100 + i).toString(16));
    const idsOf = (blob) =>
      Array.from({ length: blob === '140' ? 250 : 2 }, (_, n) => pageId(blob, n));
    const ids = blobs.flatMap(idsOf);
    await shard('spomet_records', { _id: 1 });
    await store.writePages(
      'records',
      ids.map((id) => ({ id, data: Buffer.from(id), checksum: 0 })),
    );
    await split('spomet_records', { _id: '140:2' });
    await move('spomet_records', { _id: '140:2' }, RIGHT);
    expect((await countsOf(db.collection('spomet_records')))[0]).toBe(ids.length);

    expect(await store.listBlobs('records')).toEqual(blobs);
    expect(await store.countPages('records', ids)).toBe(ids.length);
    expect(await store.readPages('records', ids)).toHaveLength(ids.length);
    await store.deleteBlobs('records', blobs.slice(1));
    expect(await store.listBlobs('records')).toEqual(['100']);
    expect(await store.countPages('records', ids)).toBe(2);
  });

  test.runIf(SOAK > 1)(
    'migrations and resharding under load lose nothing',
    { timeout: 1_800_000 },
    async () => {
      await cluster.setParameter({
        writePeriodicNoops: true,
        orphanCleanupDelaySecs: 0,
        reshardingMinimumOperationDurationMillis: 0,
      });
      const { db, shard, reshard, move } = await newShardedDb();
      const posts = db.collection('posts');
      const write = writerOf(posts, 2);
      await write(50);
      const server = await attached(db, OPTIONS);
      const names = ['posts', ...PAGES.map((name) => `spomet_${name}`)];

      async function underLoad(step) {
        let isDone = false;
        const load = async () => {
          while (!isDone) await Promise.all([write(5), server.engine.search('apple'), sleep(50)]);
        };
        const steps = async () => {
          for (const name of names) await step(name);
        };
        await Promise.all([load(), steps().finally(() => (isDone = true))]);
        await expectToMirror(server, posts);
      }

      await underLoad((name) => shard(name, { _id: 1 }));
      for (let round = 1; round <= SOAK; round++)
        await underLoad((name) =>
          move(name, { _id: 0 }, SHARDS[round % 2], { _waitForDelete: true }),
        );
      await underLoad((name) => reshard(name, { _id: 'hashed' }));
      await server.stop();
      await write(20);
      await expectToMirror(await attached(db, OPTIONS), posts);
    },
  );
});
