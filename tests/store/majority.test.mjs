import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startReplicaSet } from '../../scripts/mongod';
import { waitFor } from '../../scripts/processes';
import { attached, POSTS, QUICK } from '../support/attachments.mjs';
import { bases, fill, open } from '../support/engines.mjs';
import { dbAt, impatientStore, outcomeAfter } from '../support/faults/servers.mjs';

let set;
beforeAll(async () => {
  set = await startReplicaSet(
    'primary, secondary, arbiter',
    '--setParameter',
    'enableTestCommands=1',
  );
  await waitFor('the secondary', async () => (await set.members[1].hello()).secondary);
});
afterAll(() => set.stop());

async function emptyDb(options) {
  const db = await dbAt(set.url, options);
  await db.dropDatabase({ writeConcern: { w: 'majority' } });
  return db;
}

/** The primary stays, and nothing more is confirmed. Resolves to the way to bring the secondary back. */
async function loseSecondary() {
  const replicate = (mode) =>
    set.members[1].command({ configureFailPoint: 'stopReplProducer', mode });
  await replicate('alwaysOn');
  onTestFinished(() => replicate('off'));
  return () => replicate('off');
}

test("writes fail, the app's own go on, and status() says that following has stopped", async () => {
  const db = await emptyDb({ maxPoolSize: 6 });
  const posts = db.collection('posts');
  const { engine, status } = await attached(db, POSTS, { store: impatientStore(db) });
  await fill(engine, { before: 'rye' });
  const restore = await loseSecondary();

  const many = (n) => Array.from({ length: 1100 }, (_, i) => ({ base: `${n} ${i}`, text: 'oat' }));
  const writes = Promise.allSettled([
    engine.add({ base: 'single', text: 'oat' }),
    ...[1, 2, 3].map((n) => engine.addMany(many(n))),
  ]);
  await expect.poll(status).toMatchObject({
    state: 'failing',
    error: expect.stringContaining('Following has stopped'),
  });
  await posts.insertOne({ _id: 'own', title: 'barley' }, { writeConcern: { w: 1 } });
  for (const { reason } of await writes) expect(reason).toMatchObject({ code: 'unavailable' });
  const waiting = { 'command.writeConcern.w': 'majority', active: true };
  const { inprog } = await db.admin().command({ currentOp: 1, ...waiting });
  expect(inprog.length).toBeLessThanOrEqual(2);
  expect(await bases(await open({ db }), 'rye')).toEqual(['before']);

  await restore();
  await expect.poll(status).toMatchObject({ state: 'following', error: null });
  await expect.poll(() => bases(engine, 'barley')).toEqual(['own']);
});

test.each([{ type: 'default', base: 'a' }, { base: 'a' }, { type: 'default' }])(
  "remove(%j) does not resolve on another server's unconfirmed removal",
  async (selector) => {
    const db = await emptyDb();
    const [first, second] = [await open({ db }), await open({ db })];
    await fill(first, { a: 'rye' });
    const restore = await loseSecondary();
    const pending = first.remove({ type: 'default', base: 'a' });
    await expect.poll(() => bases(second, 'rye')).toEqual([]);
    const removing = second.remove(selector);
    expect(await outcomeAfter(1000, removing)).toBe('pending');
    await restore();
    expect([(await pending).length, await removing]).toEqual([1, []]);
  },
);

test('settled() waits for changes that the stream still holds back', async () => {
  const posts = (await emptyDb()).collection('posts');
  const engine = await open({}, { tuning: QUICK });
  const { settled } = await engine.attach(posts, POSTS);
  await settled();
  const restore = await loseSecondary();
  await posts.insertOne({ _id: 1, title: 'rye' }, { writeConcern: { w: 1 } });
  const settling = settled();
  expect(await outcomeAfter(1500, settling)).toBe('pending');
  await restore();
  await settling;
  expect(await bases(engine, 'rye')).toEqual([1]);
});
