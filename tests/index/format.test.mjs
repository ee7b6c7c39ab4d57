import { readFileSync } from 'node:fs';
import { BSON, ObjectId } from 'mongodb';
import { expect, test } from 'vitest';
import { createEngine } from '../../src/engine';
import { bases, fill, found, newDb, open } from '../support/engines.mjs';

/** A fixture is every collection of an index, as a released version wrote it. It is never rewritten. */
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

test('an index of format 1 opens whole: segments, deletions, the log, switches and weights', async () => {
  const engine = await open({ db: await restore('format-1.json') });
  const id = new ObjectId('0123456789abcdef01234567');
  const expectWhole = async () => {
    expect(await engine.check()).toEqual({ ok: true, records: 25, problems: [] });
    expect((await engine.search('"rye bread" braed')).results).toMatchObject([
      {
        type: 'post',
        base: id,
        attributes: { when: new Date(86_400_000), tags: ['a', 7, null, true], owner: id },
      },
    ]);
    expect(await bases(engine, 'haus', { language: 'de' })).toEqual([7]);
    expect(await bases(engine, '图书馆')).toEqual(['7']);
    expect(await found(engine, 'logged removed replaced')).toEqual(['filler1', 'tail']);
    expect(await bases(engine, 'kettle')).toEqual(['in-title', 'in-body']);
    expect((await engine.status()).indexers).toContainEqual(
      expect.objectContaining({ name: 'custom', enabled: false }),
    );
  };
  await expectWhole();
  await engine.reindex();
  await expectWhole();
  expect((await engine.add({ type: 'post', base: id, path: 'title', text: 'more' })).version).toBe(
    2,
  );
});

test('a newer format is refused and left untouched, also by an engine that is open', async () => {
  const db = await newDb();
  const running = await fill(await open({ db }), { a: 'rye' });
  await db
    .collection('spomet_manifest')
    .updateOne({}, { $set: { format: 3, stamp: '9-next', layout: 'unknown' } });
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
