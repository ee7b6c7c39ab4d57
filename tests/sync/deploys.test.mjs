import { describe, expect, onTestFinished, test } from 'vitest';
import { MongoStore } from '../../src/store/mongo-store';
import { attached, QUICK } from '../support/attachments.mjs';
import { found, gate, intercept, newDb, open } from '../support/engines.mjs';

const OLD = { fields: ['title'], attributes: ['n'] };
const NEW = { fields: ['title', 'body'], attributes: ['n', 'hidden'] };
const SHOWN = { hidden: { $ne: true } };
const tuning = { ...QUICK, leaseMillis: 750, segmentRecords: 1000 };

const post = (_id) => ({ _id, n: _id, body: 'oat', title: 'rye' });
const secret = (_id) => ({ ...post(_id), title: 'rye secret', hidden: true });
const total = async (view, phrase, options) => (await view.search(phrase, options)).total;

/** An old server that has indexed so many posts, of which the odd ones are hidden. */
async function deployed(kind, length = 4) {
  const db = await newDb(kind);
  const posts = db.collection('posts');
  await posts.insertMany(Array.from({ length }, (_, id) => (id % 2 ? secret(id) : post(id))));
  const start = (options) => attached(db, options, { tuning });
  return { db, posts, start, old: await start(OLD) };
}

/** A new server that has filled the first 500 of 600 posts, and goes on when `rest` is opened. */
async function halfFilled() {
  const { db, posts, old, start } = await deployed('replicaSet', 600);
  await old.engine.add({ type: 'notes', base: 'note', text: 'rye' });
  const [reached, rest] = [gate(), gate()];
  const transform = async (document) => {
    if (document._id >= 500) await (reached.open(), rest);
    return document;
  };
  const engine = await open({ db }, { tuning });
  onTestFinished(rest.open);
  const attach = async () => {
    const attachment = await engine.attach(posts, { ...NEW, transform });
    await reached;
    return attachment;
  };
  return { db, old, start, engine, attach, rest };
}

describe('while an attribute is filled', () => {
  test('a restriction on it shows only the records that have been reached, on every server', async () => {
    const { db, old, engine, attach, rest } = await halfFilled();
    const views = [engine, old.engine, await open({ db })].map((each) => each.restrict(SHOWN));
    const seen = async (view) => ({
      total: await total(view, 'rye'),
      last: (await view.search('rye', { types: ['posts'], ranges: ['n'] })).ranges.n.max,
      suggested: await view.suggest('secr'),
      isCommon: JSON.stringify(await view.commonTerms()).includes('secret'),
    });
    // These answers are cached, and from before any server has named the attribute.
    for (const view of views) expect(await seen(view)).toMatchObject({ total: 601 });
    const { settled } = await attach();
    for (const view of views)
      expect(await seen(view)).toEqual({ total: 251, last: 498, suggested: [], isCommon: false });
    expect(await views[0].remove({ type: 'posts', base: 599 })).toEqual([]);
    expect(await total(engine.restrict({ n: { $ne: 0 } }), 'rye')).toBe(600);
    rest.open();
    await settled();
    for (const view of views)
      expect(await seen(view)).toEqual({ total: 301, last: 598, suggested: [], isCommon: false });
  });

  test('stats and status() name it, and nothing warns of it', async () => {
    const { engine, attach, rest } = await halfFilled();
    const { settled } = await attach();
    const pending = async (options) => (await engine.search('rye', options)).stats.pending;
    for (const options of [{ filter: SHOWN }, { filter: SHOWN }, { facets: ['n', 'hidden'] }])
      expect(await pending(options)).toEqual(['hidden']);
    expect(await pending({ facets: ['n'] })).toBeUndefined();
    expect(await pending({ filter: SHOWN, types: ['notes'] })).toBeUndefined();
    expect(await engine.status()).toMatchObject({
      attachments: [{ state: 'indexing', pending: ['body', 'hidden'] }],
      warnings: [],
    });
    rest.open();
    await settled();
    expect(await pending({ filter: SHOWN })).toBeUndefined();
    expect((await engine.status()).attachments[0].pending).toEqual([]);
  });

  test('an open search hears when its records are hidden, and when they are back', async () => {
    const { db, attach, rest } = await halfFilled();
    const engine = await open({ db }, { tuning });
    const search = () => engine.restrict(SHOWN).trackSearch('rye');
    let tracked = await search();
    let queue = Promise.resolve();
    const rerun = async (change) => {
      if ((await tracked.impactOf(change)) === 'results') tracked = await search();
    };
    const stop = engine.watch((change) => (queue = queue.then(() => rerun(change))));
    onTestFinished(() => (stop(), queue));
    await attach();
    await expect.poll(() => tracked.value.total).toBe(251);
    rest.open();
    await expect.poll(() => tracked.value.total).toBe(301);
  });

  test('the records stay hidden when the leader goes, and show nothing of the filling later', async () => {
    const { db, old, start, engine, attach } = await halfFilled();
    await old.engine.close();
    await attach();
    await engine.close();
    expect(await total((await open({ db })).restrict(SHOWN), 'rye')).toBe(251);
    const next = await start(NEW);
    const { results } = await next.engine.search('rye', { filter: { n: 0 } });
    expect(results[0].attributes).toEqual({ n: 0 });
    const revision = async () => (await db.collection('spomet_manifest').findOne()).stamp;
    await next.engine.reindex();
    const before = await revision();
    await db.collection('posts').updateOne({ _id: 0 }, { $set: { views: 1 } });
    await next.settled();
    expect(await revision()).toBe(before);
  });
});

test('a server hides records from its attach() on, before the index has heard of it', async () => {
  const { db, posts } = await deployed('standalone');
  const lease = gate();
  const store = intercept(new MongoStore(db, 'spomet'), async (name, call) => {
    if (name === 'updateNotes') await lease;
    return call();
  });
  const engine = await open({}, { store, tuning });
  onTestFinished(lease.open);
  const view = engine.restrict(SHOWN);
  await view.search('rye');
  const { settled } = await engine.attach(posts, NEW);
  expect(await found(view, 'rye')).toEqual([]);
  expect((await engine.status()).attachments).toMatchObject([
    { state: 'starting', pending: ['body', 'hidden'] },
  ]);
  lease.open();
  await settled();
  expect(await found(view, 'rye')).toEqual([0, 2]);
});

describe.each(['standalone', 'replicaSet'])('a deploy on a %s', (kind) => {
  test('the newer options win, also when an old server restarts and the leader changes', async () => {
    const { posts, old, start } = await deployed(kind);
    const first = await start(NEW);
    expect(await found(first.engine, 'oat')).toEqual([0, 1, 2, 3]);
    await old.engine.close();
    const [restarted, second] = [await start(OLD), await start(NEW)];
    await first.engine.close();
    await posts.insertOne(post(4));
    await restarted.settled();
    expect(await found(restarted.engine, 'oat')).toEqual([0, 1, 2, 3, 4]);
    expect(await second.status()).toMatchObject({ leader: true, pending: [] });
  });

  test('the older options are back once no server has the newer ones', async () => {
    const { old, start } = await deployed(kind);
    await (await start(NEW)).engine.close();
    await old.settled();
    expect(await found(old.engine, 'oat')).toEqual([]);
    expect(await found((await start(NEW)).engine, 'oat')).toEqual([0, 1, 2, 3]);
  });
});

test('a rollback does not open the rule of a server that only searches', async () => {
  const { db, old, start } = await deployed('replicaSet');
  const newer = await start(NEW);
  const view = (await open({ db })).restrict(SHOWN);
  expect(await found(view, 'rye')).toEqual([0, 2]);
  await newer.engine.close();
  await expect.poll(() => total(old.engine, 'oat')).toBe(0);
  expect(await found(view, 'rye')).toEqual([]);
  await start({ ...NEW, version: 2 });
  expect(await found(view, 'rye')).toEqual([0, 2]);
});

test('options that come back while newer ones lead are named in a warning, until they lead', async () => {
  const { old, start } = await deployed('replicaSet');
  const fewer = await start({ ...OLD, attributes: [] });
  const codes = async () => (await old.engine.status()).warnings.map(({ code }) => code);
  await expect.poll(codes).toEqual(['older-options']);
  await fewer.engine.close();
  await expect.poll(codes).toEqual([]);
});

test('an old server shows nothing under a restriction whose attribute the new options drop', async () => {
  const { old, start } = await deployed('replicaSet');
  await start({ fields: ['title'] });
  await old.settled();
  expect(await found(old.engine.restrict({ n: { $ne: 1 } }), 'rye')).toEqual([]);
  expect(await old.status()).toMatchObject({ leader: false, pending: ['n'] });
});

test('new weights apply as soon as one server has them', async () => {
  const { old, start } = await deployed('replicaSet');
  const score = async () => (await old.engine.search('rye')).results[0].score;
  const before = await score();
  await start({ ...OLD, fields: { title: 50 } });
  expect(await score()).toBeGreaterThan(before);
});
