import { describe, expect, test } from 'vitest';
import { attached, QUICK } from '../support/attachments.mjs';
import { found, newDb, open } from '../support/engines.mjs';

test("an attachment's title is that of its rows on every server, as a field or an attribute", async () => {
  const db = await newDb();
  await db.collection('posts').insertOne({ _id: 1, subject: 'Rye', name: 'Rye and more' });
  await db.collection('files').insertOne({ _id: 2, file: { label: 'a.pdf' }, text: 'Rye too' });
  const { engine } = await attached(db, { fields: ['subject', 'name'], title: 'subject' });
  const files = { fields: ['text'], attributes: ['file'], title: 'file.label' };
  await engine.attach(db.collection('files'), files);
  await engine.settled();
  const rowsOf = async (title) => {
    const options = { title, excerpt: true, sort: { _id: 1 } };
    const { results } = await (await open({ db })).search('rye', options);
    return results.map((result) => [result.title.text, result.excerpt.text]);
  };
  expect(await rowsOf(true)).toEqual([
    ['Rye', 'Rye and more'],
    ['a.pdf', 'Rye too'],
  ]);
  expect(await rowsOf('name')).toEqual([
    ['Rye and more', 'Rye'],
    ['', 'Rye too'],
  ]);
  await expect(engine.attach(db.collection('x'), { fields: ['a'], title: 'b' })).rejects.toThrow(
    'title must be one of the fields or attributes; got "b".',
  );
});

test('keepEmpty gives a document without text a record, until the option is taken off', async () => {
  const db = await newDb('replicaSet');
  const posts = db.collection('posts');
  await posts.insertMany([
    { _id: 'picture', by: 'wren' },
    { _id: 'note', text: 'rye', by: 'wren' },
  ]);
  const options = { fields: ['text'], attributes: ['by'] };
  const { engine, stop } = await attached(db, { ...options, keepEmpty: true });
  const browse = { browse: true, filter: { by: 'wren' }, title: true, excerpt: true };
  await posts.updateOne({ _id: 'note' }, { $set: { text: '' } });
  await posts.insertOne({ _id: 'new', text: 'rye', by: 'wren' });
  await engine.settled();
  expect(await found(engine, '', browse)).toEqual(['new', 'note', 'picture']);
  expect(await found(engine, 'rye')).toEqual(['new']);
  await engine.reindex();
  expect(await engine.check()).toEqual({ ok: true, records: 3, problems: [] });
  await stop();
  expect(await found((await attached(db, options)).engine, '', browse)).toEqual(['new']);
});

describe.each(['replicaSet', 'standalone'])('refresh on a %s', (server) => {
  async function setUp(count) {
    const db = await newDb(server);
    const names = ['heron', 'finch'];
    const transformed = [];
    const posts = Array.from({ length: count }, (_, _id) => ({ _id, author: _id % 2 }));
    await db.collection('posts').insertMany(posts);
    const options = {
      fields: ['name'],
      transform: (post) => (transformed.push(post._id), { name: names[post.author] }),
    };
    const tuning = { ...QUICK, segmentRecords: 10_000, compareMillis: 60_000 };
    const leader = await attached(db, options, { tuning });
    const other = await attached(db, options, { tuning });
    transformed.length = 0;
    const total = async (phrase) => (await other.engine.search(phrase)).total;
    return { db, names, transformed, leader, other, total };
  }

  test('transforms the matching documents again, from any server', async () => {
    const { names, transformed, leader, other, total } = await setUp(6);
    names[0] = 'robin';
    await other.refresh({ author: 0 });
    expect([await total('robin'), await total('heron'), await total('finch')]).toEqual([3, 0, 3]);
    if (server === 'replicaSet') expect(transformed).toEqual([0, 2, 4]);
    names.splice(0, 2, 'wren', 'swift');
    await Promise.all([0, 1, 2, 3, 4, 5].map((_id) => [leader, other][_id % 2].refresh({ _id })));
    expect([await total('wren'), await total('swift')]).toEqual([3, 3]);
  });

  test('takes thousands of documents, and outlives its leader', async () => {
    const { db, names, leader, other, total } = await setUp(4500);
    names.splice(0, 2, 'wren', 'wren');
    await Promise.all([other.refresh({}), leader.stop()]);
    expect(await total('wren')).toBe(4500);
    expect(await db.collection('spomet_attachments').findOne()).toMatchObject({ refreshes: null });
  });

  test('refuses a bad selector, and a stopped attachment', async () => {
    const { other } = await setUp(1);
    for (const selector of [undefined, 'id', { author: undefined }, { author: { $nope: 1 } }])
      await expect(other.refresh(selector)).rejects.toMatchObject({ code: 'invalid-argument' });
    await other.stop();
    await expect(other.refresh({})).rejects.toMatchObject({ code: 'closed' });
  });
});
