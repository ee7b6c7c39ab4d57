import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { Mongod } from '../../scripts/mongod';
import { waitFor } from '../../scripts/processes';
import { LiveQueries, SEARCH_PACING } from '../../src/live/live-queries';
import { folderWith } from '../support/apps/checkout.mjs';
import { attached, POSTS } from '../support/attachments.mjs';
import { bases, fill, newDb, open } from '../support/engines.mjs';
import { dbAt, impatientStore } from '../support/faults/servers.mjs';

async function started(...args) {
  const mongod = await Mongod.start(...args);
  onTestFinished(() => mongod.stop());
  return mongod;
}

test('an open search that failed in an outage recovers with no write', async () => {
  const mongod = await started();
  const db = await dbAt(mongod.url, { heartbeatFrequencyMS: 500 });
  const engine = await fill(await open({}, { store: impatientStore(db) }), { a: 'rye' });
  await sleep(1000); // Lets the log be flushed, so that nothing is left to commit afterwards.
  await mongod.kill();
  const heard = [];
  const { first, stop } = new LiveQueries(engine.watch, SEARCH_PACING).subscribe({
    job: async () => ({ key: '', run: () => engine.unrestricted.trackSearch('rye') }),
    answer: ({ total }) => heard.push(total),
    fail: ({ code }) => heard.push(code),
  });
  await first;
  await mongod.restart();
  await expect.poll(() => heard.at(-1)).toBe(1);
  expect(heard[0]).toBe('unavailable');
  stop();
});

test('the role readWrite is enough', async () => {
  const keyFile = join(folderWith({ key: 'a'.repeat(40) }), 'key');
  chmodSync(keyFile, 0o600);
  const mongod = await started('--auth', '--replSet', 'auth', '--keyFile', keyFile);
  const members = [{ _id: 0, host: `127.0.0.1:${mongod.port}` }];
  await mongod.command({ replSetInitiate: { _id: 'auth', members } });
  await waitFor('a primary', async () => (await mongod.command({ hello: 1 })).isWritablePrimary);
  await mongod.command({ createUser: 'root', pwd: 'pw', roles: ['root'] });
  const asRoot = await dbAt(mongod.url, { auth: { username: 'root', password: 'pw' } });
  await asRoot.command({ createUser: 'app', pwd: 'pw', roles: ['readWrite'] });
  await expect((await dbAt(mongod.url)).collection('posts').findOne()).rejects.toThrow(/auth/);

  const db = await dbAt(mongod.url, {
    auth: { username: 'app', password: 'pw' },
    authSource: 'app',
  });
  const { engine, settled, status } = await attached(db, POSTS, {
    tuning: { leaseMillis: 1000, graceMillis: 500, retireMillis: 5 },
  });
  await db.collection('posts').insertOne({ _id: 1, title: 'rye' });
  await settled();
  await fill(engine, { a: 'rye', b: 'oat' });
  await engine.remove({ base: 'b' });
  await engine.reindex();
  await sleep(1500); // A sweep and a heartbeat's probe come by.
  expect((await bases(engine, 'rye')).sort()).toEqual([1, 'a']);
  expect(await status()).toMatchObject({ state: 'following', mode: 'change-stream' });
  expect([(await engine.check()).ok, (await engine.status()).errors]).toEqual([true, {}]);
});

test('a mongod without a journal is refused, with the remedy', async ({ skip }) => {
  const { versionArray } = await (await newDb()).admin().buildInfo();
  skip(versionArray[0] * 100 + versionArray[1] > 600, 'MongoDB 6.1 always has a journal');
  const db = await dbAt((await started('--nojournal')).url);
  await expect(open({ db })).rejects.toMatchObject({
    name: 'SpometError',
    message: expect.stringContaining('without --nojournal'),
  });
});
