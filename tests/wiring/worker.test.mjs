import { describe, expect, test } from 'vitest';
import { MemoryStore } from '../../src/store/memory-store';
import { attached, QUICK } from '../support/attachments.mjs';
import { bases, fill, found, gate, newDb, open } from '../support/engines.mjs';
import { openSemantic } from '../support/meaning.mjs';

const OLD = { fields: ['title'] };
const NEW = { fields: ['title'], attributes: ['hidden'] };
/** It soon gives up on a worker. The other tunings never do within a test. */
const IMPATIENT = { leaseMillis: 100, hopelessMillis: 200 };

const complaintsOf = async (engine) =>
  (await engine.status()).warnings
    .filter(({ code }) => code === 'no-worker')
    .map(({ message }) => message);

describe('an attachment with background: false', () => {
  async function webServer(options, tuning) {
    const db = await newDb('replicaSet');
    const posts = db.collection('posts');
    await posts.insertMany([
      { _id: 1, title: 'rye' },
      { _id: 2, title: 'rye', hidden: true },
    ]);
    const logged = [];
    const onWarning = ({ code }) => logged.push(code);
    const engine = await open(
      { db, background: false, onWarning },
      { tuning: { ...QUICK, ...tuning } },
    );
    const status = async () => (await engine.status()).attachments[0];
    return { db, posts, engine, logged, status, ...(await engine.attach(posts, options)) };
  }

  test('waits for a worker that starts later, and never leads', async () => {
    const transformed = [];
    const noting = (name) => ({ ...OLD, transform: (post) => (transformed.push(name), post) });
    const { db, posts, engine, settled, status, logged } = await webServer(noting('web'));
    const waiting = settled();
    const worker = await attached(db, noting('worker'));
    await waiting;
    await posts.insertOne({ _id: 3, title: 'rye' });
    await settled();
    expect(await found(engine, 'rye')).toEqual([1, 2, 3]);
    expect(await status()).toMatchObject({ state: 'following', leader: false, error: null });
    expect(await worker.status()).toMatchObject({ leader: true });
    expect(transformed).not.toContain('web');
    expect(logged).toEqual([]);
  });

  test('warns and refuses to settle for as long as there is no worker', async () => {
    const { db, engine, settled, status, logged, stop } = await webServer(OLD, IMPATIENT);
    const message = expect.stringMatching(/No process leads .*"posts".* background: false/);
    await expect.poll(() => logged).toEqual(['no-worker']);
    await expect(settled()).rejects.toMatchObject({ code: 'attachment-failed', message });
    expect(await status()).toMatchObject({ state: 'failing', leader: false, error: message });
    expect(await found(engine, 'rye')).toEqual([]);

    const worker = await attached(db, OLD, { tuning: { ...QUICK, leaseMillis: 500 } });
    await expect.poll(() => complaintsOf(engine)).toEqual([]);
    await settled();
    expect(await status()).toMatchObject({ state: 'following', error: null });

    await worker.stop();
    await expect.poll(() => complaintsOf(engine)).toEqual([message]);
    await stop();
    expect(await complaintsOf(engine)).toEqual([]);
  });

  test("hides what a worker's older options leave unknown, and says so", async () => {
    const { db, engine, settled, status } = await webServer(NEW, IMPATIENT);
    const shown = engine.restrict({ hidden: { $ne: true } });
    await attached(db, OLD, { tuning: { ...QUICK, leaseMillis: 500 } });
    const message = expect.stringContaining('has other options');
    await expect.poll(() => complaintsOf(engine)).toEqual([message]);
    await expect(settled()).rejects.toMatchObject({ code: 'attachment-failed' });
    expect(await status()).toMatchObject({ pending: ['hidden'] });
    expect(await found(shown, 'rye')).toEqual([]);

    await attached(db, NEW);
    await expect.poll(() => complaintsOf(engine)).toEqual([]);
    await settled();
    expect(await found(shown, 'rye')).toEqual([1]);
  });

  test('settles through a worker with newer options', async () => {
    const { db, posts, engine, settled } = await webServer(OLD);
    await (await attached(db, OLD)).stop();
    await attached(db, NEW);
    await posts.deleteOne({ _id: 1 });
    await settled();
    expect(await found(engine, 'rye')).toEqual([2]);
    expect(await complaintsOf(engine)).toEqual([]);
  });
});

describe('search by meaning with background: false', () => {
  const webServer = (store) => openSemantic({ background: false }, { store, tuning: IMPATIENT });
  const message = expect.stringMatching(/No process embeds .*"topics"/);

  test('embeds only phrases, and warns until a worker embeds the passages', async () => {
    const store = new MemoryStore();
    const { engine, asked } = await webServer(store);
    await fill(engine, { dog: 'canine kennel', car: 'sedan vehicle' });
    await expect(engine.embedded()).rejects.toMatchObject({ code: 'embedding-failed', message });
    expect((await engine.status()).semantic).toMatchObject({
      state: 'failing',
      done: 0,
      error: message,
    });
    expect(await complaintsOf(engine)).toEqual([message]);

    await openSemantic({}, { store });
    await expect.poll(() => complaintsOf(engine)).toEqual([]);
    await engine.embedded();
    expect(await bases(engine, 'puppy')).toEqual(['dog']);
    expect(asked).toMatchObject({ document: [], query: ['puppy'] });
  });

  test('waits for a worker whose model is slow', async () => {
    const store = new MemoryStore();
    const worker = await openSemantic({}, { store });
    const [asked, answer] = [gate(), gate()];
    worker.asked.before = () => (asked.open(), answer);
    await fill(worker.engine, { dog: 'canine kennel' });
    await asked;
    const { engine } = await webServer(store);
    setTimeout(answer.open, IMPATIENT.leaseMillis * 8);
    await engine.embedded();
    expect((await engine.status()).semantic).toMatchObject({ state: 'embedded', error: null });
  });

  test('gives up on a worker whose model only fails', async () => {
    const store = new MemoryStore();
    const worker = await openSemantic({}, { store });
    worker.asked.before = () => Promise.reject(new Error('no key'));
    const { engine } = await webServer(store);
    await fill(engine, { dog: 'canine kennel' });
    await expect(engine.embedded()).rejects.toMatchObject({ code: 'embedding-failed', message });
  });
});

test('with background: false, a new indexer is built only when a search needs it', async () => {
  const store = new MemoryStore();
  await (await fill(await open({}, { store }), { a: 'rye' })).close();
  const texts = [];
  const tokenize = (text) => (texts.push(text), [{ token: 'grain', pos: 0 }]);
  const options = { background: false, indexers: [{ name: 'kinds', tokenize }] };
  // Closing waits for a backfill that has begun.
  await (await open(options, { store })).close();
  expect(texts).toEqual([]);
  expect(await found(await open(options, { store }), 'oat')).toEqual(['a']);
});
