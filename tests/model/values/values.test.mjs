import { Binary, Decimal128, Long, UUID } from 'mongodb';
import { expect, test } from 'vitest';
import { parseDocId } from '../../../src/model/doc-id';
import { bases, newDb, open } from '../../support/engines.mjs';

const uuid = new UUID('01234567-89ab-4def-8123-456789abcdef');
const long = (digits) => Long.fromString(digits);
const [EVEN, ODD] = ['9007199254740992', '9007199254740993'];

async function attached(documents, attributes) {
  const db = await newDb();
  const posts = db.collection('posts');
  await posts.insertMany(documents.map((document) => ({ text: 'rye', ...document })));
  const engine = await open({ db });
  const { settled } = await engine.attach(posts, { fields: ['text'], attributes });
  await settled();
  return { engine, posts, settled };
}

test('every kind of id comes back as a value that finds its document', async () => {
  const ids = [
    uuid,
    new Binary(uuid.buffer),
    new Binary(uuid.buffer, 3),
    long('7'),
    long(EVEN),
    long(ODD),
    long('-4611686018427387904'),
  ];
  const { engine, posts, settled } = await attached(
    ids.map((_id, n) => ({ _id, n })),
    ['n'],
  );
  const { results } = await engine.search('rye', { sort: { n: 1 } });
  expect(results).toHaveLength(ids.length);
  for (const [n, { base }] of results.entries()) {
    expect(await posts.findOne({ _id: base })).toMatchObject({ n });
    expect(await bases(engine, 'rye', { excludes: [base] })).toHaveLength(ids.length - 1);
  }
  expect(results[0].base).toBeInstanceOf(UUID);
  expect(String(results[6].base)).toBe('-4611686018427387904');
  await posts.deleteMany({ n: { $ne: 4 } });
  await settled();
  expect((await bases(engine, 'rye')).map(String)).toEqual([EVEN]);
});

test('owners that one double would stand for see only their own records', async () => {
  const { engine } = await attached(
    [
      { _id: 'even', owner: long(EVEN) },
      { _id: 'odd', owner: long(ODD) },
      { _id: 'decimal', owner: new Decimal128('9007199254740995') },
      { _id: 'uuid', owner: uuid },
    ],
    ['owner'],
  );
  const seenBy = (owner) => bases(engine.restrict({ owner }), 'rye');
  for (const owner of [long(EVEN), BigInt(EVEN), Number(EVEN)])
    expect(await seenBy(owner)).toEqual(['even']);
  for (const owner of [long(ODD), BigInt(ODD)]) expect(await seenBy(owner)).toEqual(['odd']);
  expect(await seenBy(9007199254740995n)).toEqual(['decimal']);
  expect(await seenBy(9007199254740996n)).toEqual([]);
  expect(await seenBy(new UUID(uuid.toString()))).toEqual(['uuid']);
  expect([await seenBy(uuid.toString()), await seenBy(uuid.buffer)]).toEqual([[], []]);
});

test('a bigint, a Long and a double of one value are one record', async () => {
  const engine = await open();
  const versions = [];
  for (const base of [2n ** 60n, Long.fromBigInt(2n ** 60n), 2 ** 60, 2n ** 60n + 1n])
    versions.push((await engine.add({ base, text: 'rye' })).version);
  expect(versions).toEqual([1, 2, 3, 1]);
  expect(await engine.remove({ base: 2 ** 60 })).toHaveLength(3);
});

test('the id of a document leads back to its base', async () => {
  const engine = await open();
  for (const base of [uuid, long(`-${ODD}`), '%l1']) await engine.add({ base, text: 'rye' });
  const removed = await engine.remove({ type: 'default' });
  expect(removed.map(({ docId }) => parseDocId(docId).base)).toEqual(
    expect.arrayContaining([{ x: uuid.toHexString(false), t: 4 }, { l: `-${ODD}` }, '%l1']),
  );
});

test('an object comes back whole, and project reaches into it', async () => {
  const brand = { name: 'Acme', 'a.b': 1, founded: new Date(0), plants: [{ city: 'Ely', n: 2 }] };
  const { engine } = await attached(
    [{ _id: 1, brand, acl: [{ u: 'ada', secret: 'x' }, { g: 1 }] }],
    ['brand', 'acl.u'],
  );
  const shown = async (project) => (await engine.search('rye', { project })).results[0].attributes;
  expect(await shown()).toEqual({ brand, 'acl.u': ['ada'] });
  expect(await shown({ 'brand.plants.city': 1 })).toEqual({ brand: { plants: [{ city: 'Ely' }] } });
  expect(await shown({ 'brand.plants': 0, 'brand.founded': 0, acl: 0 })).toEqual({
    brand: { name: 'Acme', 'a.b': 1 },
  });
  expect(await bases(engine.restrict({ 'brand.a.b': 1 }), 'rye')).toEqual([]);
});

test('what stands beside an attribute in its document cannot be found out', async () => {
  const { engine } = await attached([{ _id: 1, acl: [{ u: 'ada', key: 'x' }, 'x'] }], ['acl.u']);
  for (const filter of [{ acl: 'x' }, { 'acl.key': 'x' }, { 'acl.key': { $exists: true } }])
    expect(await bases(engine, 'rye', { filter })).toEqual([]);
  expect(JSON.stringify(await engine.search('rye', { facets: ['acl'] }))).not.toContain('"x"');
});

test('a path too long for postings is still found', async () => {
  const engine = await open();
  const key = 'k'.repeat(300);
  for (const n of [1, 2])
    await engine.add({ base: n, text: 'rye', attributes: { o: { [key]: [n] } } });
  expect(await bases(engine.restrict({ [`o.${key}`]: 2 }), 'rye')).toEqual([2]);
});
