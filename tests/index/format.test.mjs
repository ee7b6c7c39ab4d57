import { readFileSync } from 'node:fs';
import { BSON, ObjectId } from 'mongodb';
import { expect, test } from 'vitest';
import { createEngine } from '../../src/create-engine';
import { blobsOf } from '../../src/index/commit/state';
import { MongoStore } from '../../src/store/mongo-store';
import { bases, fill, found, gate, intercept, newDb, open } from '../support/engines.mjs';
import { stateIn } from '../support/teams.mjs';

/** A fixture is every collection of an index, as Spomet wrote it. Once released, it is never rewritten. */
async function restore(name) {
  const db = await newDb();
  const dump = BSON.EJSON.parse(
    readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8'),
  );
  for (const [collection, rows] of Object.entries(dump))
    await db.collection(collection).insertMany(rows);
  return db;
}

async function dumpOf(db) {
  const collections = (await db.collections()).sort((a, b) =>
    a.collectionName.localeCompare(b.collectionName),
  );
  return Promise.all(
    collections.map(async (each) => [each.collectionName, await each.find().toArray()]),
  );
}

const ID = new ObjectId('0123456789abcdef01234567');

/** Every fixture holds these records. */
async function expectWhole(engine) {
  expect(await engine.check()).toEqual({ ok: true, records: 25, problems: [] });
  expect((await engine.search('"rye bread" braed')).results).toMatchObject([
    {
      type: 'post',
      base: ID,
      attributes: { when: new Date(86_400_000), tags: ['a', 7, null, true], owner: ID },
    },
  ]);
  expect(await bases(engine.restrict({ owner: ID, tags: 7 }), 'rye kettle')).toEqual([ID]);
  expect(await bases(engine, 'haus', { language: 'de' })).toEqual([7]);
  expect(await bases(engine, '图书馆')).toEqual(['7']);
  expect(await found(engine, 'logged removed replaced')).toEqual(['filler1', 'tail']);
  expect(await bases(engine, 'kettle')).toEqual(['in-title', 'in-body']);
  expect((await engine.status()).indexers).toContainEqual(
    expect.objectContaining({ name: 'custom', enabled: false }),
  );
}

const manifestOf = (db) => db.collection('spomet_manifest').findOne();

test.each([1, 2, 3])(
  'an index of format %i opens whole: segments, deletions, the log, switches and weights',
  async (format) => {
    const engine = await open({ db: await restore(`format-${format}.json`) });
    await expectWhole(engine);
    await engine.reindex();
    await expectWhole(engine);
    const added = await engine.add({ type: 'post', base: ID, path: 'title', text: 'more' });
    expect(added.version).toBe(2);
  },
);

test('an index of format 3 is read as it is', async () => {
  const db = await restore('format-3.json');
  const before = await dumpOf(db);
  await expectWhole(await open({ db, partitionBy: 'shelf' }));
  expect(await dumpOf(db)).toEqual(before);
});

test('the partitions of format 3 are found by their keys', async () => {
  const engine = await open({ db: await restore('format-3.json') });
  const totalOf = async (shelf) =>
    (await engine.restrict({ shelf }).search('text 图书馆', { match: 'any' })).total;
  expect([await totalOf(0), await totalOf(1), await totalOf(null)]).toEqual([10, 11, 1]);
});

/** The versions of the attribute columns, which tell a segment of format 2 from one of format 3. */
async function versionsIn(db) {
  const { segments } = await stateIn(new MongoStore(db, 'spomet'));
  const blobs = blobsOf(segments).filter(({ collection }) => collection === 'columns.attributes');
  return [...new Set(blobs.map(({ version }) => version))];
}

test('a server without background work reads format 2 as it is', async () => {
  const db = await restore('format-2.json');
  const before = await dumpOf(db);
  await expectWhole(await open({ db, background: false }));
  expect(await dumpOf(db)).toEqual(before);
});

test('an indexer of words that is added to format 2 points at the right terms', async () => {
  const db = await restore('format-2.json');
  const endings = {
    name: 'endings',
    reads: 'words',
    tokenize: (word) => [{ token: word.slice(-4), pos: 0 }],
  };
  const engine = await open({ db, background: false, indexers: [endings] });
  expect(await found(engine, 'bottle', { indexNames: ['endings'] })).toEqual([
    'in-body',
    'in-title',
  ]);
  await expectWhole(engine);
  const { segments } = await stateIn(new MongoStore(db, 'spomet'));
  expect(blobsOf(segments).filter(({ version }) => version?.startsWith('4.'))).toEqual([]);
});

test('searches and writes go on while format 2 is upgraded', async () => {
  const db = await restore('format-2.json');
  const [writing, goOn] = [gate(), gate()];
  const store = intercept(new MongoStore(db, 'spomet'), async (name, call) => {
    if (name === 'writePages') await (writing.open(), goOn);
    return call();
  });
  const engine = await open({}, { store });
  await writing;
  await expectWhole(engine);
  await engine.replace({ base: 'filler7', text: 'oat' });
  expect(await bases(engine, 'oat')).toEqual(['filler7']);
  expect(await versionsIn(db)).toEqual(['4']);
  expect((await engine.status()).rewriting).toBe(22);
  goOn.open();
  await expect.poll(() => versionsIn(db)).toEqual(['5']);
  expect((await manifestOf(db)).format).toBe(3);
  expect(await engine.status()).not.toHaveProperty('rewriting');
  await expectWhole(engine);
  expect(await bases(engine, 'oat')).toEqual(['filler7']);
});

test('an upgrade from format 2 that is killed at any step is finished by the next process', async () => {
  const seen = new Set();
  for (let calls = 0; !seen.has('5'); calls += 2) {
    const db = await restore('format-2.json');
    const killed = gate();
    let left = calls;
    const store = intercept(new MongoStore(db, 'spomet'), (_, call) =>
      left-- > 0 ? call() : (killed.open(), Promise.reject(new Error('killed'))),
    );
    await open({}, { store, tuning: { lookMillis: 10 } }).then(
      (victim) => killed.then(() => victim.close()),
      ({ message }) => expect(message).toBe('killed'),
    );
    seen.add((await versionsIn(db)).sort().join());
    const next = await open({ db });
    await expect.poll(() => versionsIn(db)).toEqual(['5']);
    await expectWhole(next);
    await next.close();
  }
  expect([...seen]).toEqual(['4', '4,5', '5']);
});

test('an upgrade from format 1 keeps the stored texts, and deletes the old components', async () => {
  const db = await restore('format-1.json');
  const idsIn = (name) => db.collection(`spomet_${name}`).distinct('_id');
  const [records, terms] = [await idsIn('records'), await idsIn('fullword')];
  const engine = await open({ db });
  await engine.search('rye');
  await engine.close();
  const { format, layout } = await manifestOf(db);
  expect([format, layout.includes('format-1')]).toEqual([3, false]);
  expect(await idsIn('records')).toEqual(records);
  expect((await idsIn('fullword')).filter((id) => terms.includes(id))).toEqual([]);
});

test('an upgrade from format 1 that is killed at any step is finished by the next process', async () => {
  const formats = new Set();
  for (let calls = 0, finished = false; !finished; calls++) {
    const db = await restore('format-1.json');
    let left = calls;
    const store = intercept(new MongoStore(db, 'spomet'), (_, call) =>
      left-- > 0 ? call() : Promise.reject(new Error('killed')),
    );
    await open({}, { store })
      .then((victim) => victim.search('rye').finally(() => victim.close()))
      .catch(({ message }) => expect(message).toBe('killed'));
    finished = left > 0;
    formats.add((await manifestOf(db)).format);
    await expectWhole(await open({ db }));
  }
  expect([...formats]).toEqual([1, 3]);
});

test('several servers upgrade one index at once, under writes', async () => {
  const db = await restore('format-1.json');
  const engines = await Promise.all([1, 2, 3].map(() => open({ db })));
  await Promise.all(engines.map((engine, base) => engine.add({ type: 'new', base, text: 'oat' })));
  expect(await engines[0].remove({ type: 'new' })).toHaveLength(3);
  for (const engine of engines) await expectWhole(engine);
});

test('damaged texts of format 1 can be given up, and the rest is upgraded', async () => {
  const db = await restore('format-1.json');
  const { segments } = JSON.parse((await manifestOf(db)).layout);
  const lost = segments.toSorted((a, b) => a.count - b.count)[0];
  await db.collection('spomet_records').deleteOne({ _id: `${lost.id}:0` });
  const engine = await open({ db });
  await expect(engine.search('rye')).rejects.toThrow('dropUnreadable');
  expect(await engine.reindex({ dropUnreadable: true })).toEqual({ dropped: lost.count });
  expect(await engine.check()).toEqual({ ok: true, records: 25 - lost.count, problems: [] });
});

test('a newer format is refused and left untouched, also by an engine that is open', async () => {
  const db = await newDb();
  const running = await fill(await open({ db }), { a: 'rye' });
  await db
    .collection('spomet_manifest')
    .updateOne({}, { $set: { format: 4, stamp: '9-next', layout: 'unknown' } });
  const before = await dumpOf(db);
  for (const call of [
    () => createEngine({ db }),
    () => running.add({ base: 'b', text: 'oat' }),
    () => running.search('rye'),
    () => running.reset(),
    () => running.reindex(),
  ]) {
    await expect(call()).rejects.toMatchObject({ code: 'newer-format' });
  }
  await running.close();
  expect(await dumpOf(db)).toEqual(before);
});

test('an engine starts afresh when its database is dropped', async () => {
  const db = await newDb();
  const engine = await fill(await open({ db }), { a: 'rye' });
  await db.dropDatabase();
  await fill(engine, { b: 'rye' });
  expect(await bases(engine, 'rye')).toEqual(['b']);
});
