import { describe, expect, test } from 'vitest';
import { MemoryStore } from '../../src/store/memory-store';
import { VECTORS_COLLECTION } from '../../src/store/store';
import {
  bases,
  fill,
  gate,
  intercept,
  newDb,
  onBothStores,
  open,
  TINY,
} from '../support/engines.mjs';
import { numbered, openSemantic } from '../support/meaning.mjs';

const dogs = (count) => numbered(count, (i) => `puppy n${i}`);
const semanticOf = async (engine) => (await engine.status()).semantic;
const hasNoRepeat = (texts) => new Set(texts).size === texts.length;

onBothStores('the backlog', (newStore) => {
  test('a write does not wait for its vector, and is found by words at once', async () => {
    const { engine, asked } = await openSemantic({}, { store: await newStore() });
    const slow = gate();
    asked.before = (_, kind) => (kind === 'document' ? slow : undefined);
    await fill(engine, { a: 'puppy' });
    expect([await bases(engine, 'puppy'), await bases(engine, 'dog')]).toEqual([['a'], []]);
    expect(await semanticOf(engine)).toMatchObject({ state: 'embedding', done: 0, total: 1 });
    slow.open();
    await expect.poll(() => bases(engine, 'dog')).toEqual(['a']);
    expect(await semanticOf(engine)).toMatchObject({ state: 'embedded', done: 1, error: null });
  });

  test('no merge, reindex, attribute or copy has a text embedded again', async () => {
    const { engine, asked } = await openSemantic({}, { store: await newStore(), tuning: TINY });
    for (const spec of dogs(30)) {
      await engine.add(spec);
      if (spec.base % 4 === 0) await engine.embedded();
    }
    await engine.embedded();
    await engine.replace({ base: 3, text: 'puppy n3', attributes: { lot: 1 } });
    expect(await bases(engine, 'dog', { filter: { lot: 1 } })).toEqual([3]);
    await engine.add({ base: 'copy', text: 'puppy n4' });
    await engine.reindex();
    await engine.embedded();
    expect(asked.document).toHaveLength(30);
    expect((await engine.search('dog')).total).toBe(31);
    expect((await engine.check()).ok).toBe(true);
  });

  test('removing records removes their vectors', async () => {
    const store = await newStore();
    const { engine } = await openSemantic({}, { store });
    await engine.addMany(dogs(100));
    await engine.embedded();
    const { bytes } = await semanticOf(engine);
    expect(bytes / 100).toBeLessThan(500);
    await engine.remove({ base: 0 });
    expect(await bases(engine, 'dog', { limit: 100 })).not.toContain(0);
    await engine.reindex();
    expect((await semanticOf(engine)).bytes).toBeLessThan(bytes - 384);
    await engine.remove({ type: 'default' });
    await expect.poll(() => store.listBlobs(VECTORS_COLLECTION)).toEqual([]);
  });

  test('it goes on after a restart, from where it was', async () => {
    const store = await newStore();
    const first = await openSemantic({ semantic: { batchSize: 10 } }, { store });
    const closing = gate();
    first.asked.before = () => {
      if (first.asked.batches.length === 2) closing.open(first.engine.close());
    };
    await first.engine.addMany(dogs(100));
    await closing;
    const second = await openSemantic({}, { store });
    await second.engine.embedded();
    expect([first, second].map(({ asked }) => asked.document.length)).toEqual([30, 70]);
  });
});

test('embedded tells its progress, and the batches have the size that was asked for', async () => {
  const semantic = { batchSize: 8 };
  const { engine, asked } = await openSemantic({ semantic }, { tuning: { packMillis: 0 } });
  const started = gate();
  asked.before = () => started.then(() => new Promise((resolve) => setTimeout(resolve, 30)));
  await engine.addMany(dogs(30));
  const seen = [];
  await engine.embedded({ onProgress: (progress) => started.open(void seen.push(progress)) });
  expect(asked.batches).toEqual([8, 8, 8, 6]);
  expect([seen[0], seen.at(-1)]).toEqual([0, 30].map((done) => ({ done, total: 30 })));
});

test('embedded does not wait for later writes', async () => {
  const { engine, asked } = await openSemantic();
  const [begun, later] = [gate(), gate()];
  asked.before = async (texts) => {
    if (texts.includes('sedan')) return later;
    await begun;
    await fill(engine, { later: 'sedan' });
  };
  await fill(engine, { first: 'puppy' });
  await engine.embedded({ onProgress: () => begun.open() });
  expect(await semanticOf(engine)).toMatchObject({ done: 1, total: 2 });
  later.open();
});

test('embedded waits for the writes to an attached collection', async () => {
  const db = await newDb('replicaSet');
  const { engine } = await openSemantic({ db });
  const posts = db.collection('posts');
  await engine.attach(posts, { fields: { title: 1 } });
  await posts.insertOne({ _id: 'a', title: 'puppy' });
  await engine.embedded();
  expect(await bases(engine, 'dog')).toEqual(['a']);
});

test('small packs are merged', async () => {
  const store = new MemoryStore();
  const semantic = { batchSize: 2 };
  const { engine } = await openSemantic({ semantic }, { store, tuning: { packMillis: 0 } });
  await engine.addMany(dogs(60));
  await engine.embedded();
  await expect.poll(async () => (await store.listBlobs(VECTORS_COLLECTION)).length).toBeLessThan(4);
  expect((await engine.search('dog')).total).toBe(60);
});

test('a cache that is too small for the vectors changes no answer', async () => {
  const { engine } = await openSemantic({ limits: { vectorCacheBytes: 1000 } });
  await engine.addMany(dogs(60));
  await engine.embedded();
  expect((await engine.search('dog')).total).toBe(60);
});

test('reset drops the vectors', async () => {
  const store = new MemoryStore();
  const { engine } = await openSemantic({}, { store });
  await fill(engine, { a: 'puppy' });
  await engine.embedded();
  await engine.reset();
  expect(await store.listBlobs(VECTORS_COLLECTION)).toEqual([]);
});

describe('several servers', () => {
  test('one of them embeds each text, and all of them find it', async () => {
    const db = await newDb();
    const platform = { tuning: { packMillis: 0, leaseMillis: 20_000 } };
    const servers = await Promise.all([1, 2, 3].map(() => openSemantic({ db }, platform)));
    for (const [i, spec] of dogs(30).entries()) await servers[i % 3].engine.add(spec);
    await Promise.all(servers.map(({ engine }) => engine.embedded()));
    expect(hasNoRepeat(servers.flatMap(({ asked }) => asked.document))).toBe(true);
    for (const { engine } of servers) expect((await engine.search('dog')).total).toBe(30);
  });

  test('one without the option may write and merge', async () => {
    const db = await newDb();
    const plain = await fill(await open({ db }), { a: 'puppy' });
    const { engine, asked } = await openSemantic({ db });
    await engine.embedded();
    await fill(plain, { b: 'hound' });
    await plain.reindex();
    await expect.poll(async () => (await engine.search('dog')).total).toBe(2);
    expect(asked.document).toEqual(['puppy', 'hound']);
    expect((await plain.check()).ok).toBe(true);
  });

  test('one without the option collects the packs that a crash has left, and no others', async () => {
    const db = await newDb();
    const { engine } = await openSemantic({ db });
    await (await fill(engine, { a: 'puppy' })).embedded();
    const pages = db.collection(`spomet_${VECTORS_COLLECTION}`);
    const live = await pages.distinct('_id');
    await pages.insertOne({ _id: '00000000ab:0' });
    await open({ db }, { tuning: { graceMillis: 20 } });
    await expect.poll(() => pages.distinct('_id')).toEqual(live);
  });

  test('the newer server wins, also if the older one has stored the first vectors', async () => {
    const store = new MemoryStore();
    const old = await openSemantic({}, { store });
    const slow = gate();
    await new Promise((resolve) => setTimeout(resolve, 5));
    const held = intercept(store, (name, call) =>
      name === 'readNotes' ? slow.then(call) : call(),
    );
    const { engine } = await openSemantic({ semantic: { model: 'newer' } }, { store: held });
    await (await fill(old.engine, { a: 'puppy' })).embedded();
    slow.open();
    await engine.embedded();
    expect(await bases(engine, 'dog')).toEqual(['a']);
  });

  test('a new model makes the vectors anew, and a server with the old one gives way', async () => {
    const db = await newDb();
    const old = await openSemantic({ db });
    await fill(old.engine, { a: 'puppy' });
    await old.engine.embedded();
    const { engine, asked } = await openSemantic({ db, semantic: { model: 'newer' } });
    await engine.embedded();
    expect([asked.document, await bases(engine, 'dog')]).toEqual([['puppy'], ['a']]);
    await expect.poll(() => db.collection(`spomet_${VECTORS_COLLECTION}`).countDocuments()).toBe(1);

    await expect(old.engine.embedded()).rejects.toMatchObject({ code: 'embedding-failed' });
    expect((await semanticOf(old.engine)).error).toContain('"newer"');
    expect(await old.engine.search('puppy')).toMatchObject({
      total: 1,
      stats: { semantic: 'failed' },
    });
    expect(old.asked.document).toEqual(['puppy']);
  });
});

test('without the option, nothing is stored or shown for it', async () => {
  const db = await newDb();
  const engine = await fill(await open({ db }), { a: 'puppy' });
  const names = (await db.listCollections().toArray()).map(({ name }) => name);
  expect(names.filter((name) => /semantic|attachments/.test(name))).toEqual([]);
  expect(await engine.status()).not.toHaveProperty('semantic');
  expect((await engine.search('puppy', { semantic: false })).stats).not.toHaveProperty('semantic');
});
