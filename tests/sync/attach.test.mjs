import { Decimal128, MongoClient, ObjectId } from 'mongodb';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startReplicaSet } from '../../scripts/mongod';
import { MongoStore } from '../../src/store/mongo-store';
import { attached, POSTS, QUICK } from '../support/attachments.mjs';
import { bases, found, gate, intercept, newDb, open, steady } from '../support/engines.mjs';
import { WORDS } from '../support/oracles/model.mjs';
import { random, seeds } from '../support/random.mjs';

describe.each([
  ['standalone', 'polling'],
  ['replicaSet', 'change-stream'],
])('attach on a %s', (server, mode) => {
  async function setUp(documents, options) {
    const db = await newDb(server);
    const posts = db.collection('posts');
    if (documents.length > 0) await posts.insertMany(documents);
    return { db, posts, ...(await attached(db, options)) };
  }

  test('indexes what is there, and follows every kind of write without being asked', async () => {
    const id = new ObjectId();
    const { engine, posts, status } = await setUp([
      { _id: id, title: 'oat', body: 'rye rye' },
      { _id: 7, title: 'rye', secret: 'spelt' },
    ]);
    expect(await bases(engine, 'rye spelt')).toEqual([7, id]);
    expect(await status()).toEqual({
      type: 'posts',
      collection: 'posts',
      state: 'following',
      mode,
      leader: true,
      done: 2,
      total: 2,
      pending: [],
      error: null,
      failures: [],
    });
    const becomes = (phrase, expected) =>
      expect.poll(() => bases(engine, phrase)).toEqual(expected);
    await posts.insertOne({ _id: 'c', title: 'barley' });
    await becomes('barley', ['c']);
    await posts.updateOne({ _id: id }, { $set: { body: 'millet' } });
    await becomes('millet', [id]);
    await posts.replaceOne({ _id: 7 }, { body: 'wheat' });
    await becomes('rye', []);
    await posts.deleteOne({ _id: id });
    await becomes('millet', []);
  });

  test('reads numbers, arrays, nested objects, arrays of objects and languages', async () => {
    const fields = { year: 1, price: 1, tags: 1, 'author.name': 1, 'comments.text': 1, meta: 1 };
    const { engine } = await setUp(
      [
        {
          _id: 1,
          year: 1987,
          price: new Decimal128('12.75'),
          tags: ['red wine', 'glass', ['deep']],
          author: { name: 'Ada', mail: 'hidden' },
          comments: [
            { text: 'first', by: 'x' },
            { text: 'second', by: 'y' },
          ],
          meta: { a: { b: 'inner' } },
        },
        { _id: 2, tags: 'Häuser', language: 'de' },
        { _id: 3, tags: 'running', language: 'klingon' },
      ],
      { fields, attributes: ['comments.by', 'author.name', 'price'] },
    );
    for (const phrase of ['1987', '12.75', '"red wine"', 'deep', 'ada', 'second', 'inner'])
      expect(await bases(engine, phrase), phrase).toEqual([1]);
    for (const phrase of ['"wine glass"', '"first second"', 'hidden'])
      expect(await bases(engine, phrase), phrase).toEqual([]);
    expect(await bases(engine, '"wine glass"', { exact: true })).toEqual([]);
    expect(await bases(engine, 'haus', { exact: true, language: 'de' })).toEqual([2]);
    expect(await bases(engine, 'runs', { exact: true })).toEqual([3]);
    expect(
      (await engine.search('ada', { filter: { 'comments.by': 'y' } })).results[0].attributes,
    ).toEqual({ 'comments.by': ['x', 'y'], 'author.name': 'Ada', price: 12.75 });
  });

  test('$** takes every string but the id and the language', async () => {
    const { engine } = await setUp(
      [
        { _id: 'ident', a: { b: ['rye'] }, n: 1234, lang: 'french' },
        { _id: 'b', title: 'rye' },
      ],
      { fields: { '$**': 1, title: 9 }, languageField: 'lang' },
    );
    expect(await bases(engine, 'rye')).toEqual(['b', 'ident']);
    expect(await bases(engine, 'ident 1234 french')).toEqual([]);
  });

  test('an update that touches nothing indexed writes nothing', async () => {
    const { db, posts, settled, stop } = await setUp([{ _id: 1, title: 'rye', views: 1 }]);
    const stamp = async () => (await db.collection('spomet_manifest').findOne()).stamp;
    const before = await stamp();
    await posts.updateOne({ _id: 1 }, { $inc: { views: 1 } });
    await posts.replaceOne({ _id: 1 }, { views: 9, title: 'rye' });
    await settled();
    expect(await stamp()).toBe(before);
    await stop();
    await expect(settled()).rejects.toMatchObject({ code: 'closed' });
  });

  test('a document that cannot be indexed is named, leaves the index and stops no other', async () => {
    const { engine, posts, settled, status } = await setUp([
      { _id: 'bad', title: 'rye' },
      { _id: { x: 1 }, title: 'rye' },
      { _id: 'good', title: 'rye' },
    ]);
    await posts.updateOne({ _id: 'bad' }, { $set: { ownerId: /not plain/ } });
    await settled();
    expect(await bases(engine, 'rye')).toEqual(['good']);
    expect((await status()).failures).toContainEqual({
      id: 'bad',
      error: expect.stringContaining('attributes.ownerId'),
    });
    await posts.updateOne({ _id: 'bad' }, { $set: { ownerId: 'ada' } });
    await settled();
    expect((await status()).failures).toEqual([
      { id: '{"x":1}', error: expect.stringContaining('_id') },
    ]);
    expect(await found(engine, 'rye')).toEqual(['bad', 'good']);
  });

  test('catches up on writes while it was down, and on changed options', async () => {
    const { db, posts, engine } = await setUp([
      { _id: 1, title: 'rye', note: 'oat' },
      { _id: 2, title: 'rye' },
    ]);
    await engine.close();
    await posts.deleteOne({ _id: 2 });
    await posts.insertOne({ _id: 3, title: 'rye', note: 'oat', draft: true });
    const again = await attached(db);
    expect(await found(again.engine, 'rye')).toEqual([1, 3]);
    await again.engine.close();
    const changed = await attached(db, {
      fields: ['note'],
      attributes: ['title'],
      selector: { draft: { $ne: true } },
    });
    expect(await found(changed.engine, 'rye')).toEqual([]);
    expect((await changed.engine.search('oat')).results).toMatchObject([
      { base: 1, attributes: { title: 'rye' } },
    ]);
    await posts.updateMany({}, [{ $set: { draft: { $not: '$draft' } } }]);
    await changed.settled();
    expect(await found(changed.engine, 'oat')).toEqual([3]);
  });

  test('catches up after a drop, a rename either way, and a reset', async () => {
    const { db, posts, engine, settled } = await setUp([{ _id: 1, title: 'rye' }]);
    const after = async (change, expected) => {
      await change;
      await settled();
      expect(await found(engine, 'rye')).toEqual(expected);
    };
    await after(posts.drop(), []);
    await after(posts.insertOne({ _id: 2, title: 'rye' }), [2]);
    await after(db.renameCollection('posts', 'old'), []);
    await after(posts.insertOne({ _id: 3, title: 'rye' }), [3]);
    await after(db.renameCollection('old', 'posts', { dropTarget: true }), [2]);
    await after(engine.reset(), [2]);
  });

  test('a selector that MongoDB refuses shows in status(), and settled() rejects', async () => {
    const db = await newDb(server);
    const engine = await open({ db }, { tuning: QUICK });
    const { settled } = await engine.attach(db.collection('posts'), {
      ...POSTS,
      selector: { a: { $nope: 1 } },
    });
    await expect(settled()).rejects.toMatchObject({ code: 'attachment-failed' });
    expect((await engine.status()).attachments).toMatchObject([
      { state: 'failing', error: expect.stringContaining('$nope') },
    ]);
    await expect(engine.attach(db.collection('posts'), POSTS)).rejects.toThrow('attached already');
    await expect(
      engine.attach(db.collection('x'), { ...POSTS, selector: { a: undefined } }),
    ).rejects.toThrow('selector.a');
  });

  test('another server takes over from a stalled one, whose late write is refused', async () => {
    const db = await newDb(server);
    const posts = db.collection('posts');
    let frozen;
    const reached = gate();
    const store = intercept(new MongoStore(db, 'spomet'), async (name, call) => {
      if (frozen && ['appendToLog', 'swapManifest'].includes(name)) reached.open();
      if (frozen && ['appendToLog', 'swapManifest', 'updateNotes'].includes(name)) await frozen;
      return call();
    });
    await posts.insertOne({ _id: 1, title: 'first' });
    const first = await attached(db, POSTS, { store, tuning: { ...QUICK, leaseMillis: 60_000 } });
    const second = await open({ db }, { tuning: QUICK });
    frozen = gate();
    await posts.updateOne({ _id: 1 }, { $set: { title: 'stale' } });
    await reached;
    await posts.updateOne({ _id: 1 }, { $set: { title: 'newest' } });
    await (await second.attach(posts, POSTS)).settled();
    frozen.open();
    await first.settled();
    expect((await first.status()).leader).toBe(false);
    expect([await bases(second, 'stale'), await bases(second, 'newest')]).toEqual([[], [1]]);
  });

  test.each(seeds(2))(
    'after random writes, restarts and two followers it equals a fresh index (seed %i)',
    async (seed) => {
      const { pick, some, below } = random(seed);
      const options = {
        fields: { title: 3, tags: 1 },
        attributes: ['n'],
        selector: { n: { $ne: 0 } },
      };
      const db = await newDb(server);
      const posts = db.collection('posts');
      const followers = [await attached(db, options), await attached(db, options)];
      const text = () => some(1, 3, () => pick(WORDS)).join(' ');
      for (let step = 0; step < 200; step++) {
        const one = { _id: below(30) };
        await pick([
          () =>
            posts.replaceOne(
              one,
              { title: text(), tags: some(0, 3, text), n: below(4) },
              { upsert: true },
            ),
          () => posts.updateOne(one, { $push: { tags: text() } }, { upsert: true }),
          () => posts.updateMany({ n: below(4) }, { $set: { n: below(4) } }),
          () => posts.deleteOne(one),
        ])();
        if (below(30) > 0) continue;
        const at = below(2);
        await followers[at].engine.close();
        await posts.deleteOne({ _id: below(30) });
        followers[at] = await attached(db, options);
      }
      const fresh = await open({}, { tuning: QUICK });
      await (await fresh.attach(posts, options)).settled();
      const everything = async (engine) =>
        steady(await engine.search(WORDS.join(' '), { limit: 100, facets: ['n'] }));
      for (const { engine, settled } of followers) {
        await settled();
        expect(await everything(engine)).toEqual(await everything(fresh));
        expect((await engine.check()).ok).toBe(true);
      }
      expect((await everything(fresh)).total).toBeGreaterThan(5);
      const leaders = await Promise.all(
        followers.map(async ({ status }) => (await status()).leader),
      );
      expect(leaders.filter(Boolean)).toHaveLength(1);
    },
  );
});

test('a restart resumes from the stored token and scans nothing', async () => {
  const db = await newDb('replicaSet', { monitorCommands: true });
  await db.collection('posts').insertOne({ _id: 1, title: 'rye' });
  await (await attached(db)).engine.close();
  await db.collection('posts').insertOne({ _id: 2, title: 'rye' });
  const finds = [];
  db.client.on(
    'commandStarted',
    ({ command }) => command.find === 'posts' && finds.push(command.filter.$and[0]),
  );
  expect(await found((await attached(db)).engine, 'rye')).toEqual([1, 2]);
  expect(finds).toEqual([{ _id: { $in: [2] } }]);
});

test('a token that has left the oplog leads to a new comparison', async () => {
  const set = await startReplicaSet(1, '--oplogSize', '1', '--syncdelay', '1');
  const client = await MongoClient.connect(set.url);
  onTestFinished(() => client.close().then(set.stop));
  const db = client.db('app');
  const posts = db.collection('posts');
  await posts.insertOne({ _id: 1, title: 'rye' });
  await (await attached(db)).engine.close();
  await posts.deleteOne({ _id: 1 });
  await posts.insertOne({ _id: 2, title: 'rye' });
  const { token } = await db.collection('spomet_attachments').findOne();
  const resumeError = async () => {
    await db.collection('noise').insertOne({ text: 'x'.repeat(500_000) });
    const stream = posts.watch([], { resumeAfter: { _data: token } });
    return stream.tryNext().then(
      () => stream.close(),
      ({ code }) => code,
    );
  };
  await expect.poll(resumeError, { timeout: 120_000, interval: 200 }).toBe(286);
  expect(await found((await attached(db)).engine, 'rye')).toEqual([2]);
});

test('a large collection shows its progress, and is searchable meanwhile', async () => {
  const db = await newDb('replicaSet');
  await db
    .collection('posts')
    .insertMany(Array.from({ length: 3000 }, (_, _id) => ({ _id, title: 'rye' })));
  const resume = gate();
  const store = intercept(new MongoStore(db, 'spomet'), async (name, call, [, , set]) => {
    const result = await call();
    if (name === 'updateNotes' && set.done === 500) await resume;
    return result;
  });
  const engine = await open({}, { store });
  const { settled } = await engine.attach(db.collection('posts'), POSTS);
  await expect
    .poll(async () => (await engine.status()).attachments)
    .toMatchObject([{ state: 'indexing', done: 500, total: 3000 }]);
  expect((await engine.search('rye')).total).toBe(500);
  resume.open();
  await settled();
  expect((await engine.search('rye')).total).toBe(3000);
});
