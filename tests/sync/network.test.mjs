import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { attached, POSTS, QUICK } from '../support/attachments.mjs';
import { bases, newDb, open } from '../support/engines.mjs';
import { throughProxy } from '../support/faults/proxy.mjs';

const SHORT_READS = { tuning: { ...QUICK, streamMillis: 800 } };
const isGetMore = (command) => command.includes('getMore');

test('following goes on after the connection of the change stream has gone silent', async () => {
  const near = await newDb('replicaSet');
  const { db, network } = await throughProxy(near);
  const { engine, status } = await attached(db, POSTS, SHORT_READS);
  network.silences = (command) => network.silenced === 0 && isGetMore(command);
  await expect.poll(() => network.silenced).toBe(1);
  await near.collection('posts').insertOne({ _id: 1, title: 'rye' });
  await expect.poll(() => bases(engine, 'rye')).toEqual([1]);
  await expect.poll(status).toMatchObject({ state: 'following', error: null });
  await expect.poll(() => network.closedInSilence).toBe(1);
});

test('a silent read of documents is given up as soon the third time as the first', async () => {
  const near = await newDb('replicaSet');
  const { db, network } = await throughProxy(near);
  const { engine, status } = await attached(db, POSTS, SHORT_READS);
  for (const round of [1, 2, 3]) {
    network.silences = (command) => network.silenced < round && /find\0.{4}posts/s.test(command);
    await near.collection('posts').insertOne({ _id: round, title: 'rye' });
    await expect.poll(status).toMatchObject({ error: 'no answer in 1 s' });
    await expect.poll(status).toMatchObject({ state: 'following' });
    expect((await engine.search('rye')).total).toBe(round);
  }
  await expect.poll(() => network.closedInSilence).toBe(3);
});

test('a server whose streams all go silent leaves the collection to another', async () => {
  const near = await newDb('replicaSet');
  const { db, network } = await throughProxy(near);
  await attached(db, POSTS, SHORT_READS);
  // It is alone until its stream is silent, so that nothing else can have cost it the lease.
  network.silences = isGetMore;
  await expect.poll(() => network.silenced).toBeGreaterThan(0);
  const other = await attached(near, POSTS, SHORT_READS);
  await near.collection('posts').insertOne({ _id: 1, title: 'rye' });
  await expect.poll(() => bases(other.engine, 'rye')).toEqual([1]);
  await expect.poll(other.status).toMatchObject({ leader: true });
});

test('close() does not wait for a silent stream', async () => {
  const { db, network } = await throughProxy(await newDb('replicaSet'));
  const askingForAMillion = 'maxTimeMS\0\x40\x42\x0f';
  network.silences = (command) => isGetMore(command) && command.includes(askingForAMillion);
  const { engine } = await attached(db, POSTS, { tuning: { ...QUICK, streamMillis: 1_000_000 } });
  await expect.poll(() => network.silenced).toBe(1);
  await engine.close();
  expect(await db.collection('spomet_attachments').findOne()).toMatchObject({ owner: null });
});

test.each(['replicaSet', 'standalone'])(
  'six idle attachments and a listener send under ten commands a second to a %s',
  async (server) => {
    const db = await newDb(server, { monitorCommands: true });
    const engine = await open({ db });
    const attachments = [];
    for (const name of 'abcdef') {
      await db.collection(name).insertOne({ title: 'rye' });
      attachments.push(await engine.attach(db.collection(name), POSTS));
    }
    await Promise.all(attachments.map(({ settled }) => settled()));
    // The first writes leave a flush and a clean-up to be done, which are no idle commands.
    await engine.reindex();
    engine.onChange(() => {});
    await sleep(1500);
    let commands = 0;
    db.client.on('commandStarted', () => commands++);
    const started = performance.now();
    await sleep(12_000);
    expect(commands / ((performance.now() - started) / 1000)).toBeLessThan(10);
    expect((await engine.search('rye')).total).toBe(6);
  },
);
