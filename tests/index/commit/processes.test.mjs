import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MongoClient } from 'mongodb';
import { expect, inject, onTestFinished, test } from 'vitest';
import { bundleForNode } from '../../../scripts/build';
import { Mongod, startReplicaSet } from '../../../scripts/mongod';
import { ROOT, startChild, waitFor } from '../../../scripts/processes';
import { folderWith } from '../../support/apps/checkout.mjs';
import { newDb, open, TINY } from '../../support/engines.mjs';
import { random, SOAK } from '../../support/random.mjs';

const TUNING = { ...TINY, graceMillis: 300 };

// Bundled once, it starts in a fraction of the time that compiling it in each process would take.
const WRITER = join(folderWith(), 'writer.cjs');
bundleForNode('tests/support/faults/writer-process.mjs', WRITER);

function startWriter(url, db, name) {
  const args = [WRITER, url, db.databaseName, name, JSON.stringify(TUNING)];
  const child = startChild(process.execPath, args, {
    env: { ...process.env, NODE_PATH: join(ROOT, 'node_modules') },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const writer = { name, child, acknowledged: 0 };
  child.process.stdout.on(
    'data',
    (lines) => (writer.acknowledged = Number(`${lines}`.trim().split('\n').at(-1))),
  );
  let errors = '';
  child.process.stderr.on('data', (data) => (errors += data));
  writer.advances = async (by) => {
    const goal = writer.acknowledged + by;
    await waitFor(
      `writer ${name}`,
      async () => writer.acknowledged >= goal || child.process.exitCode !== null,
      90,
    );
    expect(child.process.exitCode, errors).toBeNull();
  };
  onTestFinished(() => child.stop());
  return writer;
}

/** Every acknowledged write is there once, and no replace is half done or applied twice. */
async function expectNothingLost(engine, writers) {
  await Promise.all(writers.map(({ child }) => child.stop()));
  const own = (await engine.search('own', { limit: 10_000 })).results;
  for (const { subDocs } of own) expect(Object.keys(subDocs)).toEqual(['/-1']);
  const present = new Set(own.map(({ base }) => base));
  for (const { name, acknowledged } of writers) {
    for (let n = 1; n <= acknowledged; n++) expect(present).toContain(`${name} ${n}`);
  }
  let replaces = 0;
  for (const { subDocs, attributes } of (await engine.search('shared')).results) {
    const [document, ...others] = Object.values(subDocs);
    expect([document.snippet.text, others]).toEqual([`shared ${attributes.by}`, []]);
    replaces += document.version;
  }
  // Each writer may have been killed between its replace and its add.
  expect(replaces).toBeGreaterThanOrEqual(own.length);
  expect(replaces).toBeLessThanOrEqual(own.length + writers.length);
  expect((await engine.check()).problems).toEqual([]);
}

async function connect(server) {
  const client = await MongoClient.connect(server.url);
  onTestFinished(async () => {
    await client.close();
    await server.stop();
  });
  return client.db('crash');
}

test('SIGKILL at random moments loses nothing, and the garbage is collected', async () => {
  const { below } = random(1);
  const db = await newDb();
  const writers = [];
  for (let round = 0; round < 4 * SOAK; round++) {
    const pair = ['a', 'b'].map((name) => startWriter(inject('standalone'), db, name + round));
    writers.push(...pair);
    await Promise.all(
      pair.map(async (writer) => {
        await writer.advances(1 + below(10));
        await sleep(below(60));
        await writer.child.stop();
      }),
    );
  }
  const engine = await open({ db }, { tuning: TUNING });
  await expectNothingLost(engine, writers);
  const strays = async () =>
    (await db.collection('spomet_columns').countDocuments()) - (await engine.status()).segments;
  await expect.poll(strays).toBe(0);
});

test('a process that is frozen for several grace periods harms nothing', async () => {
  const db = await newDb();
  const writers = ['a', 'b', 'c'].map((name) => startWriter(inject('standalone'), db, name));
  for (const frozen of writers) {
    await frozen.advances(5);
    frozen.child.process.kill('SIGSTOP');
    await sleep(TUNING.graceMillis * 5);
    frozen.child.process.kill('SIGCONT');
    await frozen.advances(3);
  }
  await expectNothingLost(await open({ db }), writers);
});

test('searches and writes resume after mongod is killed and restarted', async () => {
  const mongod = await Mongod.start();
  const db = await connect(mongod);
  const engine = await open({ db });
  const writers = ['a', 'b'].map((name) => startWriter(mongod.url, db, name));
  for (let round = 0; round < 2 * SOAK; round++) {
    await Promise.all(writers.map((writer) => writer.advances(10)));
    await mongod.kill();
    const searching = engine.search('shared');
    await mongod.restart();
    expect((await searching).total).toBe(5);
  }
  await Promise.all(writers.map((writer) => writer.advances(5)));
  await expectNothingLost(engine, writers);
});

test('searches, writes and attachments resume after the primary of three dies', async () => {
  const set = await startReplicaSet(3);
  const db = await connect(set);
  const engine = await open({ db });
  const notes = await engine.attach(db.collection('notes'), { fields: ['text'] });
  const writers = ['a', 'b'].map((name) => startWriter(set.url, db, name));
  for (let round = 1; round <= 2; round++) {
    await Promise.all(writers.map((writer) => writer.advances(8)));
    const primary = await set.primary();
    await primary.kill();
    expect((await engine.search('shared')).total).toBe(5);
    await db.collection('notes').insertOne({ text: 'note' });
    await notes.settled();
    expect((await engine.search('note')).total).toBe(round);
    await Promise.all(writers.map((writer) => writer.advances(3)));
    await primary.restart();
  }
  await expectNothingLost(engine, writers);
});
