import { Binary, BSONRegExp, Long, ObjectId } from 'mongodb';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MongoStore } from '../../src/store/mongo-store';
import { attached, QUICK } from '../support/attachments.mjs';
import { dump, partsOf, restore } from '../support/backups.mjs';
import { found, gate, intercept, newDb, open } from '../support/engines.mjs';
import { random, seeds } from '../support/random.mjs';

const BATCH = QUICK.segmentRecords;
const tuning = { ...QUICK, compareMillis: 600_000 };
const OPTIONS = { fields: ['title'], attributes: ['n'] };

const numbers = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const noteIn = (db) => db.collection('spomet_attachments').findOne({ _id: 'posts' });
const loseToken = (db) =>
  db.collection('spomet_attachments').updateMany({}, { $set: { token: null, anchor: null } });
const total = async (engine, phrase = 'rye') => (await engine.search(phrase)).total;

async function withPosts(kind, ids = numbers(0, 4 * BATCH), options = {}) {
  const db = await newDb(kind, { monitorCommands: true });
  const posts = await db.createCollection('posts', options);
  await posts.insertMany(ids.map((_id, n) => ({ _id, n, title: 'rye', tag: 'old' })));
  return { db, posts };
}

/** A server that lists the `n` of what it transforms in `seen`. It hangs once it has seen `most`. */
async function start(db, { most = Infinity, fails, options, store } = {}) {
  const seen = [];
  const hangs = gate();
  const transform = (post) => {
    if (seen.length >= most) return new Promise(hangs.open);
    seen.push(post.n);
    if (post.n === fails) throw new Error('down');
    return post;
  };
  const engine = await open({ db }, { tuning, store });
  const all = { ...OPTIONS, transform, ...options };
  const { settled } = await engine.attach(db.collection('posts'), all);
  const status = async () => (await engine.status()).attachments[0];
  const follows = () => expect.poll(async () => (await noteIn(db)).state).toBe('following');
  return { engine, seen, hangs, settled, status, follows };
}

/** Leaves a comparison that has committed two batches, and has read a part of the third. */
async function interrupt(db, more) {
  const { engine, hangs } = await start(db, { most: 2.5 * BATCH, ...more });
  await hangs;
  await engine.close();
}

/** It has begun with the third batch. Without a stream, a whole comparison may follow at once. */
function expectResumed(seen) {
  expect(seen.slice(0, 2 * BATCH)).toEqual(numbers(2 * BATCH, 4 * BATCH));
}

describe.each(['standalone', 'replicaSet'])('a comparison on a %s', (kind) => {
  test('goes on after the last commit, and so does its progress', async () => {
    const { db } = await withPosts(kind);
    await interrupt(db);
    // An earlier version takes a token for the sign that the comparison has ended.
    expect(await noteIn(db)).toMatchObject({ token: null, state: 'indexing', done: 2 * BATCH });
    const second = await start(db, { most: BATCH });
    await second.hangs;
    expect(await second.status()).toMatchObject({ done: 3 * BATCH, total: 4 * BATCH });
    await second.engine.close();
    const third = await start(db);
    await third.follows();
    expectResumed([...second.seen, ...third.seen]);
    expect(await third.status()).toMatchObject({ done: 4 * BATCH, total: 4 * BATCH });
    expect(await total(third.engine)).toBe(4 * BATCH);
  });

  test('is taken over from a server that has died', async () => {
    const { db } = await withPosts(kind);
    let death;
    const store = intercept(new MongoStore(db, 'spomet'), async (_, call) => (await death, call()));
    await (
      await start(db, { most: 2.5 * BATCH, store })
    ).hangs;
    death = gate();
    const next = await start(db);
    onTestFinished(death.open);
    await next.follows();
    expectResumed(next.seen);
  });

  test('misses no change of the documents that it had read before it stopped', async () => {
    const { db, posts } = await withPosts(kind);
    await interrupt(db);
    await posts.updateOne({ _id: 1 }, { $set: { title: 'oat' } });
    await posts.insertOne({ _id: -1, n: -1, title: 'oat' });
    await posts.deleteOne({ _id: 2 });
    const { engine, settled } = await start(db);
    await settled();
    expect([await found(engine, 'oat'), await total(engine)]).toEqual([[-1, 1], 4 * BATCH - 2]);
  });

  test('goes on filling an attribute, which stays pending until the end', async () => {
    const { db } = await withPosts(kind);
    await (await attached(db, OPTIONS)).engine.close();
    const options = { attributes: ['n', 'tag'] };
    await interrupt(db, { options });
    const view = (await open({ db })).restrict({ tag: { $ne: 'new' } });
    expect(await total(view)).toBe(2 * BATCH);
    const next = await start(db, { options });
    await next.follows();
    expectResumed(next.seen);
    expect([await total(view), (await next.status()).pending]).toEqual([4 * BATCH, []]);
  });

  test.each([
    ['a reset', async (db) => (await open({ db })).reset()],
    ['a restore of the index', (db, { pages, manifest }) => restore(db, { ...pages, ...manifest })],
    ['a restore of the collection', async (db) => restore(db, await dump(db, /^posts$/))],
    ['other options', () => ({ options: { version: 2 } })],
  ])('begins again after %s', async (_, happen) => {
    const { db } = await withPosts(kind);
    await interrupt(db, { most: BATCH });
    const backup = partsOf(await dump(db));
    await interrupt(db, { most: BATCH });
    const next = await start(db, (await happen(db, backup)) ?? {});
    await next.follows();
    expect(next.seen).toEqual(numbers(0, 4 * BATCH));
    expect(await total(next.engine)).toBe(4 * BATCH);
  });
});

test('a comparison goes on across the types of ids, in the order of the collation', async () => {
  const some = (make) => numbers(0, 30).map(make);
  const ids = [
    ...some((i) => (i % 2 ? i + 0.5 : i)),
    ...some((i) => Long.fromString('9007199254740993').add(i)),
    ...some((i) => `$${i % 2 ? 'a' : 'A'}${i}`),
    ...some((i) => `${i % 2 ? 'b' : 'B'}${i}`),
    ...some((i) => new Binary(Buffer.from([i]))),
    ...some((i) => new ObjectId(`${i}`.padStart(24, '0'))),
  ];
  const collation = { locale: 'en', strength: 2, numericOrdering: true };
  const { db } = await withPosts('replicaSet', ids, { collation });
  const seen = [];
  while (seen.length < ids.length) {
    const server = await start(db, { most: BATCH });
    await (seen.length + BATCH < ids.length ? server.hangs : server.settled());
    await server.engine.close();
    seen.push(...server.seen);
  }
  expect(seen).toEqual(numbers(0, ids.length));
  expect(await total(await open({ db }))).toBe(ids.length);
});

test('a scan names the documents that cannot be decoded, and reads all others', async () => {
  const { db, posts } = await withPosts('replicaSet', numbers(0, 2200));
  const rule = new BSONRegExp('(?i)rye');
  await posts.updateMany({ _id: { $in: [0, 1500, 2199] } }, { $set: { rule } });
  const { engine, status } = await attached(db, { fields: ['$**'] }, { tuning: {} });
  expect((await status()).failures.map(({ id }) => id)).toEqual(['0', '1500', '2199']);
  expect([await total(engine), (await status()).done]).toEqual([2197, 2200]);
});

test('a transform that has failed is tried again by the next leader, which keeps the place', async () => {
  const { db } = await withPosts('replicaSet');
  await interrupt(db, { fails: 3 });
  const next = await start(db);
  await next.settled();
  expect(next.seen).toEqual([3, ...numbers(2 * BATCH, 4 * BATCH)]);
  expect([await total(next.engine), (await next.status()).failures]).toEqual([4 * BATCH, []]);
});

test('a first indexing reads the collection once, and looks for no orphans', async () => {
  const { db } = await withPosts('replicaSet');
  let finds = 0;
  db.client.on('commandStarted', ({ command }) => (finds += command.find === 'posts'));
  await attached(db, OPTIONS);
  expect(finds).toBe(1);
});

test('batches of new records grow, and make segments that need no merge', async () => {
  const { db } = await withPosts('replicaSet', numbers(0, 13_500));
  const { engine } = await attached(db, OPTIONS, { tuning: {} });
  await engine.close();
  const { segments } = JSON.parse((await db.collection('spomet_manifest').findOne()).layout);
  expect(segments.map(({ count }) => count)).toEqual([500, 1000, 3000, 9000]);
});

test('after a lost token, the search for orphans shows in the progress and goes on too', async () => {
  const { db, posts } = await withPosts('replicaSet');
  const first = await start(db);
  await first.settled();
  await first.engine.close();
  await posts.deleteMany({ _id: { $in: [0, 4 * BATCH - 1] } });
  await loseToken(db);
  await interrupt(db);
  const dones = [(await noteIn(db)).done];
  const [swept, rest] = [gate(), gate()];
  const store = intercept(new MongoStore(db, 'spomet'), async (name, call, [, , set]) => {
    const result = await call();
    if (name !== 'updateNotes' || !set.anchor) return result;
    dones.push(set.done);
    if (JSON.parse(set.anchor).place?.swept?.share >= 0.4) await (swept.open(), rest);
    return result;
  });
  const second = await start(db, { store });
  await swept;
  const closing = second.engine.close();
  await expect.poll(() => second.settled().catch(({ code }) => code)).toBe('closed');
  rest.open();
  await closing;
  expect(second.seen).toEqual(numbers(2 * BATCH + 1, 4 * BATCH - 1));
  expect(dones).toEqual(dones.toSorted((a, b) => a - b));
  expect(dones.at(-1)).toBeLessThan((await noteIn(db)).total);
  const asked = [];
  db.client.on('commandStarted', ({ command }) => {
    if (command.find === 'posts') asked.push(...(command.filter.$and[0]._id?.$in ?? []));
  });
  const third = await start(db);
  await third.settled();
  expect([third.seen, await total(third.engine)]).toEqual([[], 4 * BATCH - 2]);
  expect(new Set(asked).size).toBeLessThanOrEqual(2 * BATCH);
});

test.each([
  ['new', () => undefined],
  ['stored', async (db) => (await attached(db, OPTIONS)).engine.close()],
])('changes pass a batch of %s records that is being stored, and outlast it', async (_, before) => {
  const { db, posts } = await withPosts('replicaSet');
  await before(db);
  await posts.updateMany({}, { $set: { title: 'spelt' } });
  const [reached, rest, committed, end] = [gate(), gate(), gate(), gate()];
  const last = 2 * BATCH - 1;
  // Only the second batch waits. What follows it is held up too, so that nothing mends its commit.
  const store = intercept(new MongoStore(db, 'spomet'), async (name, call, [collection, pages]) => {
    const isRecords = name === 'writePages' && collection === 'records';
    if (isRecords && pages.some(({ data }) => data.includes(`"posts",${last},`)))
      await (reached.open(), rest);
    return call();
  });
  let isReleased = false;
  const transform = async (post) => (isReleased && (await (committed.open(), end)), post);
  const { engine, settled } = await start(db, { store, options: { transform } });
  onTestFinished(() => (rest.open(), end.open()));
  await reached;
  const [changed, undone, gone] = numbers(BATCH, BATCH + 3);
  await posts.deleteOne({ _id: gone });
  await posts.updateOne({ _id: undone }, { $set: { title: 'rye' } });
  await posts.updateOne({ _id: changed }, { $set: { title: 'oat' } });
  await expect.poll(() => found(engine, 'oat')).toEqual([changed]);
  isReleased = true;
  rest.open();
  await committed;
  expect([await found(engine, 'oat'), await total(engine, 'spelt')]).toEqual([[changed], last - 2]);
  end.open();
  await settled();
  expect([await found(engine, 'rye'), await total(engine, 'spelt')]).toEqual([
    [undone],
    4 * BATCH - 3,
  ]);
  expect((await engine.check()).ok).toBe(true);
});

describe.each(['standalone', 'replicaSet'])('on a %s', (kind) => {
  test.each(seeds(2))(
    'comparisons among writes, restarts and failures end equal to the collection (seed %i)',
    async (seed) => {
      const { below, pick } = random(seed);
      const idOf = (n) => (n % 3 ? n : `id${n}`);
      const { db, posts } = await withPosts(kind, numbers(0, 10 * BATCH).map(idOf));
      let clock = 1000;
      const write = () => {
        const one = { _id: idOf(below(11 * BATCH)) };
        const $set = { n: clock++, title: pick(['rye', 'rye', '']), draft: below(5) === 0 };
        return below(3) ? posts.updateOne(one, { $set }, { upsert: true }) : posts.deleteOne(one);
      };
      const store = intercept(new MongoStore(db, 'spomet'), (name, call) =>
        name === 'writePages' && below(60) === 0 ? Promise.reject(new Error('full')) : call(),
      );
      const options = { selector: { draft: { $ne: true } } };
      for (let round = 0; round < 8; round++) {
        const { engine, seen, status } = await start(db, { options, store });
        const enough = below(4 * BATCH);
        do await write();
        while (seen.length < enough && (await status()).state !== 'following');
        await engine.close();
        await write();
        if (round === 3) await loseToken(db);
      }
      const { engine, settled } = await start(db, { options });
      await settled();
      const { results } = await engine.search('rye', { limit: 500, sort: { n: 1 } });
      const selected = posts.find({ title: 'rye', ...options.selector }).sort({ n: 1 });
      expect(results.map(({ base, attributes }) => [base, attributes.n])).toEqual(
        await selected.map(({ _id, n }) => [_id, n]).toArray(),
      );
      expect((await engine.check()).ok).toBe(true);
    },
  );
});
