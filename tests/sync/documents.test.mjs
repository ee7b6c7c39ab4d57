import { setTimeout as sleep } from 'node:timers/promises';
import { BSONRegExp, Decimal128, Long, MongoNetworkError, UUID } from 'mongodb';
import { expect, test } from 'vitest';
import { attached, QUICK } from '../support/attachments.mjs';
import { bases, found, gate, marks, newDb, open } from '../support/engines.mjs';

async function setUp(documents, options, clientOptions) {
  const db = await newDb('replicaSet', clientOptions);
  const posts = db.collection('posts');
  await posts.insertMany(documents);
  return { db, posts, ...(await attached(db, options)) };
}

test('each field is read in its own format, or in that of the field above it', async () => {
  const { engine } = await setUp(
    [
      { _id: 1, body: '<p>Ein sch&ouml;ner <a href="x">Garten</a></p>', title: 'a <b> tag' },
      { _id: 2, notes: [{ md: 'Im **Garten**<b>', raw: '**oat**' }], other: '<i>rye</i>' },
    ],
    {
      fields: {
        title: { format: 'text' },
        body: { weight: 9, format: 'html' },
        notes: { format: 'markdown', keep: ['tags'] },
        'notes.raw': { format: 'text' },
        '$**': { format: 'html' },
      },
    },
  );
  expect([await bases(engine, 'garten'), await bases(engine, 'href')]).toEqual([[1, 2], []]);
  expect(marks((await engine.search('schöner')).results[0])).toEqual(['schöner']);
  const { results } = await engine.search('garten tag oat rye');
  const texts = results.flatMap(({ subDocs }) => Object.values(subDocs).map((d) => d.snippet.text));
  expect(texts.sort()).toEqual([
    '**oat**',
    'Ein schöner Garten',
    'Im Garten<b>',
    'a <b> tag',
    'rye',
  ]);
});

test('a subdocument has its own language, as it does for $text', async () => {
  const quotes = [
    {
      language: 'de',
      text: 'Häuser',
      notes: [{ text: 'Bäume' }, { language: 'en', text: 'running' }],
    },
    { text: 'chevaux' },
  ];
  const paths = ['quotes.text', 'quotes.notes.text'];
  const { engine, posts } = await setUp([{ _id: 1, language: 'fr', quotes }], { fields: paths });
  await posts.createIndex(Object.fromEntries(paths.map((path) => [path, 'text'])));
  for (const [$search, $language] of Object.entries({
    haus: 'de',
    baum: 'de',
    runs: 'en',
    cheval: 'fr',
  })) {
    expect(await posts.distinct('_id', { $text: { $search, $language } })).toEqual([1]);
    expect(await bases(engine, $search, { exact: true, language: $language }), $search).toEqual([
      1,
    ]);
  }
});

test('the language of a field counts before that of the document around it', async () => {
  const { engine, posts } = await setUp(
    [
      {
        _id: 1,
        language: 'en',
        name: { de: 'Häuser', en: 'running' },
        notes: [{ language: 'fr', text: 'chevaux' }, 'Bäume'],
      },
    ],
    { fields: { name: 1, 'name.de': { language: 'de' }, notes: { language: 'german' } } },
  );
  for (const phrase of ['haus', 'runs', 'cheval', 'baum'])
    expect(await bases(engine, phrase, { exact: true }), phrase).toEqual([1]);
  await expect(
    engine.attach(posts, { type: 'other', fields: { name: { language: 'klingon' } } }),
  ).rejects.toMatchObject({ code: 'unknown-language' });
});

test('a number in a path is a place in an array, or a key', async () => {
  const { engine } = await setUp(
    [
      { _id: 1, v: [{ t: 'first' }, { t: 'second' }], tags: ['x', 'oat'] },
      { _id: 2, v: { 0: { t: 'first' } }, tags: ['oat'] },
    ],
    { fields: ['v.0.t', 'tags.1'], attributes: ['v.1.t'] },
  );
  expect(await found(engine, 'first', { paths: ['v.0.t'] })).toEqual([1, 2]);
  expect(await found(engine, 'second')).toEqual([]);
  expect((await engine.search('oat')).results).toMatchObject([
    { base: 1, attributes: { 'v.1.t': 'second' } },
  ]);
});

test('a transform sees the whole document, and runs again only for a new version', async () => {
  const names = { a: 'Ada' };
  const options = {
    fields: ['author'],
    attributes: ['gone'],
    transform: async ({ authorId, draft }) =>
      draft ? null : { _id: 'other', author: names[authorId], gone: undefined },
  };
  const { db, posts, engine, settled } = await setUp(
    [1, 2].map((_id) => ({ _id, authorId: 'a', draft: _id === 2 })),
    options,
  );
  expect(await bases(engine, 'ada')).toEqual([1]);
  await posts.updateMany({}, [{ $set: { draft: { $not: '$draft' } } }]);
  await settled();
  expect(await bases(engine, 'ada')).toEqual([2]);
  await engine.close();
  names.a = 'Grace';
  const same = await attached(db, options);
  expect(await bases(same.engine, 'grace')).toEqual([]);
  await same.engine.close();
  expect(await bases((await attached(db, { ...options, version: 2 })).engine, 'grace')).toEqual([
    2,
  ]);
});

test('a document whose transform fails is named, and is tried again by itself', async () => {
  let isDown = true;
  const { engine, status } = await setUp(
    ['good', 'throws', 'forgets'].map((_id) => ({ _id, title: 'rye' })),
    {
      fields: ['title'],
      transform(post) {
        if (isDown && post._id === 'throws')
          throw new MongoNetworkError('the name service is down');
        return isDown && post._id === 'forgets' ? undefined : post;
      },
    },
  );
  expect(await found(engine, 'rye')).toEqual(['good']);
  expect((await status()).failures).toEqual(
    expect.arrayContaining([
      { id: 'forgets', error: expect.stringContaining('a document or null') },
      { id: 'throws', error: expect.stringContaining('the name service is down') },
    ]),
  );
  isDown = false;
  await expect.poll(() => found(engine, 'rye')).toEqual(['forgets', 'good', 'throws']);
  await expect.poll(async () => (await status()).failures).toEqual([]);
});

test('a transform that hangs when it is tried again holds up no other change', async () => {
  let tries = 0;
  const { engine, posts } = await setUp(
    ['stuck', 'gone'].map((_id) => ({ _id, title: 'rye' })),
    {
      fields: ['title'],
      transform(post) {
        if (post._id !== 'stuck') return post;
        tries++;
        return tries === 1 ? Promise.reject(new Error('down')) : new Promise(() => {});
      },
    },
  );
  await expect.poll(() => tries).toBe(2);
  await posts.deleteOne({ _id: 'gone' });
  await posts.insertOne({ _id: 'new', title: 'rye' });
  await expect.poll(() => found(engine, 'rye')).toEqual(['new']);
});

test.each([
  ['a number and its digits', 1, '1'],
  ['long ids that begin alike', `${'x'.repeat(300)}a`, `${'x'.repeat(300)}b`],
])('with %s, a change of one document leaves the failure of the other', async (_, bad, good) => {
  const { posts, settled, status } = await setUp(
    [{ _id: bad, title: 'rye', n: /x/ }, { _id: good }],
    { fields: ['title'], attributes: ['n'] },
  );
  await posts.updateOne({ _id: good }, { $set: { title: 'oat' } });
  await settled();
  expect((await status()).failures).toHaveLength(1);
});

test('a document that the driver cannot decode is named, and the others go on', async () => {
  const ids = [1, 2, 3, 4, 5, 6, 7];
  const { engine, posts, settled, status } = await setUp(
    ids.map((_id) => ({ _id, title: 'rye' })),
    { fields: ['$**'] },
  );
  const rule = new BSONRegExp('(?i)rye');
  await posts.bulkWrite([
    { updateMany: { filter: {}, update: { $set: { note: 'oat' } } } },
    { updateMany: { filter: { _id: { $in: [2, 6] } }, update: { $set: { rule } } } },
    { deleteOne: { filter: { _id: 7 } } },
  ]);
  await settled();
  expect([await found(engine, 'rye'), await found(engine, 'oat')]).toEqual([
    [1, 3, 4, 5],
    [1, 3, 4, 5],
  ]);
  const error = expect.stringContaining('cannot decode');
  // They are listed as they were met, which depends on where the stream's batches end.
  const { failures } = await status();
  expect(failures.toSorted((a, b) => a.id - b.id)).toEqual([
    { id: '2', error },
    { id: '6', error },
  ]);
});

test('paths lead into instances of classes and into references, as they do in MongoDB', async () => {
  class Author {
    name = 'Ada';
    banned = true;
  }
  const { engine, status } = await setUp(
    [{ _id: 1, link: { $ref: 'users', $id: 7, hidden: true, note: 'rye' } }, { _id: 2 }],
    {
      fields: ['author.name', 'link.note'],
      attributes: ['author.banned', 'link.hidden', 'whole', 'site'],
      transform: (post) =>
        post._id === 1
          ? { ...post, author: new Author(), whole: new Map([['by', new Author()]]) }
          : { site: new URL('https://example.org') },
    },
  );
  const [{ attributes, subDocs }] = (await engine.search('ada rye')).results;
  expect([attributes, Object.keys(subDocs).length]).toEqual([
    { 'author.banned': true, 'link.hidden': true, whole: { by: { name: 'Ada', banned: true } } },
    2,
  ]);
  expect((await status()).failures).toEqual([{ id: '2', error: expect.stringContaining('a URL') }]);
});

test('a decimal is exact if it is a whole number within 64 bits', async () => {
  const n = ['9007199254740993E+1', '-9007199254740993.00', '12.75', '1E+30', '5E-7', 'NaN'];
  const { engine } = await setUp([{ title: 'rye', n: n.map((text) => new Decimal128(text)) }], {
    fields: ['title'],
    attributes: ['n'],
  });
  expect((await engine.search('rye')).results[0].attributes.n.join()).toBe(
    '90071992547409930,-9007199254740993,12.75,1e+30,5e-7,NaN',
  );
});

test('when the named failures are mended, those beyond them are named', async () => {
  const { posts, settled, status } = await setUp(
    Array.from({ length: 150 }, (_, _id) => ({ _id, title: 'rye', owner: /ada/ })),
    { fields: ['title'], attributes: ['owner'] },
  );
  expect((await status()).failures).toHaveLength(100);
  await posts.updateMany({ _id: { $lt: 100 } }, { $set: { owner: 'ada' } });
  await settled();
  expect((await status()).failures).toHaveLength(50);
});

test('a transform that never ends does not keep the engine from closing', async () => {
  const db = await newDb('replicaSet');
  await db.collection('posts').insertOne({ title: 'rye' });
  const reached = gate();
  const engine = await open({ db }, { tuning: QUICK });
  const transform = () => new Promise(reached.open);
  await engine.attach(db.collection('posts'), { fields: ['title'], transform });
  await reached;
  await engine.close();
  expect(await db.collection('spomet_attachments').findOne()).toMatchObject({ owner: null });
});

test('a selector keeps its meaning on the way to MongoDB, or is refused', async () => {
  const { engine, posts } = await setUp(
    [
      { _id: 1, title: 'a\nb', n: Long.fromString('9007199254740993') },
      { _id: 2, title: 'a\nb', n: 2 ** 53 },
    ],
    {
      fields: ['title'],
      selector: { title: /a.b/s, $nor: [{ title: /a.b/g }], n: 2n ** 53n + 1n },
    },
  );
  expect(await bases(engine, 'b')).toEqual([1]);
  const selector = { link: new URL('https://example.org') };
  await expect(engine.attach(posts, { type: 'x', fields: ['title'], selector })).rejects.toThrow(
    /selector.link.*a URL/,
  );
});

test('documents enter and leave a selector with $$NOW as time passes', async () => {
  const soon = new Date(Date.now() + 3000);
  const { engine } = await setUp(
    [
      { _id: 'ending', title: 'rye', from: new Date(0), until: soon },
      { _id: 'starting', title: 'rye', from: soon, until: new Date(8e15) },
    ],
    {
      fields: ['title'],
      selector: { $expr: { $and: [{ $lte: ['$from', '$$NOW'] }, { $gt: ['$until', '$$NOW'] }] } },
    },
  );
  await sleep(soon - Date.now());
  await expect.poll(() => bases(engine, 'rye')).toEqual(['starting']);
});

test.each([
  { readConcernLevel: 'local' },
  { readConcernLevel: 'linearizable', readPreference: 'primaryPreferred', w: 1 },
  { useBigInt64: true },
  { promoteLongs: false },
  { promoteValues: false },
  { promoteBuffers: true, bsonRegExp: true },
  { timeoutMS: 2000 },
  { socketTimeoutMS: 2000 },
])('an attachment follows on a client with %j', async (clientOptions) => {
  const [uuid, big] = [new UUID(), Long.fromString('9007199254740993')];
  const { engine, posts, settled, status } = await setUp(
    [{ _id: uuid, title: 'rye', n: Long.fromInt(1) }],
    { fields: ['title'], attributes: ['n'] },
    clientOptions,
  );
  await posts.insertMany([big, Long.fromInt(7), 1.5].map((_id) => ({ _id, title: 'rye', n: 1 })));
  await settled();
  const seen = async () => (await bases(engine.restrict({ n: 1 }), 'rye')).map(String).sort();
  expect(await seen()).toEqual(['1.5', '7', `${big}`, `${uuid}`].sort());
  if (clientOptions.timeoutMS || clientOptions.socketTimeoutMS) await sleep(4500);
  expect(await status()).toMatchObject({ state: 'following', mode: 'change-stream', failures: [] });
  await posts.deleteMany({});
  await expect.poll(seen).toEqual([]);
});

test("a client's fieldsAsRaw leaves an object an object", async () => {
  const { engine } = await setUp(
    [{ _id: 1, title: 'rye', tags: [{ n: 1 }] }],
    { fields: ['title'], attributes: ['tags'] },
    { fieldsAsRaw: { tags: true } },
  );
  expect((await engine.search('rye')).results[0].attributes).toEqual({ tags: [{ n: 1 }] });
});

test('ids that together pass the size of a command are read in parts', async () => {
  const posts = (await newDb('replicaSet')).collection('posts');
  const idOf = (n) => `${n}`.padEnd(4000, 'é');
  await posts.insertMany(Array.from({ length: 2500 }, (_, n) => ({ _id: idOf(n), title: 'rye' })));
  const fresh = await open({ limits: { nameLength: 5000 } });
  const attachment = await fresh.attach(posts, { fields: ['title'] });
  await attachment.settled();
  expect((await fresh.search('rye')).total).toBe(2500);
  await posts.deleteMany({ title: 'rye' });
  await attachment.settled();
  expect((await fresh.status()).records).toBe(0);
});
