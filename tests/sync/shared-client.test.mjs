import { expect, test } from 'vitest';
import { ClientShare } from '../../src/store/client-share';
import { POSTS, QUICK } from '../support/attachments.mjs';
import { range } from '../support/contexts.mjs';
import { newDb, open } from '../support/engines.mjs';

/** Engines with one attachment each. `reads` tells what their streams ask of the pool. */
async function crowdOn(maxPoolSize, count) {
  const db = await newDb('replicaSet', { maxPoolSize, monitorCommands: true });
  const reads = { open: new Set(), most: 0, holds: [] };
  db.client.on('commandStarted', ({ command, requestId }) => {
    if (!command.getMore || !command.maxTimeMS) return;
    reads.most = Math.max(reads.most, reads.open.add(requestId).size);
    reads.holds.push(command.maxTimeMS);
  });
  for (const end of ['commandSucceeded', 'commandFailed'])
    db.client.on(end, ({ requestId }) => reads.open.delete(requestId));
  const add = async (n) => {
    const engine = await open({ db, name: `index${n}` }, { tuning: QUICK });
    const attachment = await engine.attach(db.collection(`posts${n}`), POSTS);
    await attachment.settled();
    return { engine, ...attachment };
  };
  return { db, reads, add, members: await Promise.all(range(count).map(add)) };
}

const latestHolds = ({ holds }) => [...new Set(holds.slice(-20))];

test('the streams of many engines take turns on half of a pool, and all follow', async () => {
  const { db, reads, members } = await crowdOn(10, 14);
  await expect.poll(() => latestHolds(reads)).toEqual([250]);
  for (const n of range(14)) {
    await db.collection(`posts${n}`).insertMany(range(30).map((_id) => ({ _id, title: 'rye' })));
  }
  for (const { engine } of members)
    await expect.poll(async () => (await engine.search('rye')).total).toBe(30);
  expect(reads.most).toBe(5);
});

test('streams hold their reads long while there is room, and only then', async () => {
  const { reads, add, members } = await crowdOn(4, 1);
  await expect.poll(() => reads.holds.at(-1)).toBe(4000);
  const second = await add(1);
  await expect.poll(() => latestHolds(reads)).toEqual([100]);
  await second.stop();
  await expect.poll(() => reads.holds.at(-1)).toBe(4000);
  await members[0].stop();
});

test('engines share their connections by client, whatever their databases', async () => {
  const [db, other] = [await newDb(), await newDb()];
  const share = ClientShare.of(db);
  expect(ClientShare.of(db.client.db('another').collection('posts'))).toBe(share);
  expect(ClientShare.of(other)).not.toBe(share);
});

test('many engines renew their leases less often, and another server waits for as long', async () => {
  const { db, members } = await crowdOn(100, 24);
  const note = () => db.collection('index0_attachments').findOne();
  await expect.poll(async () => (await note()).leaseMillis).toBe(QUICK.leaseMillis * 6);
  const { owner } = await note();

  const far = (await newDb('replicaSet')).client.db(db.databaseName);
  const standby = await open({ db: far, name: 'index0' }, { tuning: QUICK });
  await standby.attach(far.collection('posts0'), POSTS);
  // Each pause between two renewals is longer than the standby's own lease.
  for (let renewals = 0; renewals < 2; renewals++) {
    const { beat } = await note();
    await expect.poll(async () => (await note()).beat).not.toBe(beat);
  }
  expect((await note()).owner).toBe(owner);
  expect((await members[0].engine.status()).attachments[0].leader).toBe(true);
});
