import { Decimal128 } from 'mongodb';
import { expect, test } from 'vitest';
import { createEngine, SpometError } from '../../src/create-engine';
import { bases, fill, marks, open } from '../support/engines.mjs';

const spec = { base: 'a', text: 'oat' };
const nested = (depth) => (depth === 0 ? { a: 1 } : { $and: [nested(depth - 1)] });
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const cyclic = {};
cyclic.$and = [cyclic];
const loop = {};
loop.self = loop;
const search = (options) => (engine) => engine.search('rye', options);
const add = (more) => (engine) => engine.add({ ...spec, ...more });

test.each([
  ['invalid-argument', 'spec', (e) => e.add()],
  ['invalid-argument', 'text', add({ text: 7 })],
  ['invalid-argument', 'base', add({ base: { $ne: null } })],
  ['invalid-argument', 'base', add({ base: NaN })],
  ['invalid-argument', '"txet"', add({ txet: '' })],
  ['invalid-argument', 'attributes.owner', add({ attributes: { owner: undefined } })],
  ['invalid-argument', '"$ne"', add({ attributes: { owner: { id: { $ne: 1 } } } })],
  ['invalid-argument', 'attributes.a[0].b', add({ attributes: { a: [{ b: undefined }] } })],
  ['invalid-argument', 'a Map', add({ attributes: { a: new Map() } })],
  ['invalid-argument', '64 bits', add({ base: 2n ** 63n })],
  ['invalid-argument', 'a Decimal128', search({ filter: { a: new Decimal128('0.1') } })],
  ['invalid-argument', '$not', search({ filter: { a: { $not: { b: 1 } } } })],
  ['too-large', 'nested', add({ attributes: { a: loop } })],
  ['too-large', 'nameLength', add({ base: Buffer.alloc(1001) })],
  ['too-large', 'attributesLength', add({ attributes: { a: { b: [Buffer.alloc(300_000)] } } })],
  ['too-large', 'filterLength', search({ filter: { a: Buffer.alloc(1e6) } })],
  ['invalid-argument', '"$a"', add({ attributes: { $a: 1 } })],
  ['invalid-argument', '"a.b"', add({ attributes: { a: 1, 'a.b': 2 } })],
  ['unknown-language', '"englsh"', add({ language: 'englsh' })],
  ['invalid-argument', 'version', (e) => e.replace(spec, 0)],
  ['invalid-argument', 'specs', (e) => e.addMany('rye')],
  ['invalid-argument', 'onProgress', (e) => e.addMany([spec], { onProgress: 1 })],
  ['invalid-argument', 'empty', (e) => e.remove({})],
  ['invalid-argument', 'base', (e) => e.remove({ type: 'default', base: undefined })],
  ['invalid-argument', '"$ne"', (e) => e.remove({ type: { $ne: 'x' } })],
  ['invalid-argument', 'phrase', (e) => e.search({ $gt: '' })],
  ['invalid-argument', '"limt"', search({ limt: 1 })],
  ['invalid-argument', 'limit', search({ limit: '5' })],
  ['invalid-argument', 'offset', search({ offset: -1 })],
  ['invalid-argument', 'sort.a', search({ sort: { a: 'up' } })],
  ['invalid-argument', 'match', search({ match: 'some' })],
  ['invalid-argument', 'browse', search({ browse: 'yes' })],
  ['invalid-argument', 'missing', search({ missing: 'first' })],
  ['invalid-argument', 'collation.locale', search({ collation: { locale: 'no such' } })],
  ['invalid-argument', 'collation.locale', search({ collation: { locale: 'zz' } })],
  ['invalid-argument', 'collation.strength', search({ collation: { locale: 'de', strength: 4 } })],
  ['invalid-argument', 'refine.a', search({ refine: { a: 'Acme' } })],
  ['invalid-argument', '"$ne"', search({ refine: { a: { $ne: 1 } } })],
  ['invalid-argument', '"$ne"', search({ refine: { a: [{ $ne: 1 }] } })],
  ['invalid-argument', 'refine.a[0]', search({ refine: { a: [/x/] } })],
  ['invalid-argument', 'a key of refine', search({ refine: { $or: [{ a: 1 }] } })],
  ['invalid-argument', 'refine.a.min', search({ refine: { a: { min: '5' } } })],
  ['invalid-argument', 'refine.a.max', search({ refine: { a: { max: NaN } } })],
  ['too-large', 'listLength', search({ refine: { a: many(20_001, (i) => i) } })],
  ['too-large', 'facets', search({ refine: Object.fromEntries(many(33, (i) => [`a${i}`, [1]])) })],
  ['too-large', 'facets', search({ ranges: many(33, (i) => `a${i}`) })],
  ['invalid-argument', 'ranges', search({ ranges: 'price' })],
  ['invalid-argument', 'distinct', search({ distinct: ['model'] })],
  ['invalid-argument', 'excerpt', search({ excerpt: { $ne: 1 } })],
  ['invalid-argument', 'boost[0]', search({ boost: [{ attribute: 'a' }] })],
  ['invalid-argument', 'boost[0].pivot', search({ boost: [{ attribute: 'a', pivot: 0 }] })],
  [
    'invalid-argument',
    '"halfLife"',
    search({ boost: [{ attribute: 'a', pivot: 1, halfLife: 1 }] }),
  ],
  ['invalid-argument', 'boost[0].weight', search({ boost: [{ filter: {}, weight: -1 }] })],
  ['invalid-argument', 'boost[0].filter.a', search({ boost: [{ filter: { a: undefined } }] })],
  ['invalid-argument', 'lower their weights', search({ boost: [{ filter: {}, weight: 1e30 }] })],
  ['too-large', 'boosts', search({ boost: many(17, () => ({ filter: {} })) })],
  ['invalid-argument', 'project', search({ project: { a: 1, b: 0 } })],
  ['invalid-argument', 'types[0]', search({ types: [{ $ne: 1 }] })],
  ['invalid-argument', '"$where"', search({ filter: { $where: 'process.exit()' } })],
  ['invalid-argument', '"$expr"', search({ filter: { $or: [{ $expr: 1 }] } })],
  ['invalid-argument', '"$near"', search({ filter: { a: { $near: 1 } } })],
  ['invalid-argument', 'filter.a', search({ filter: { a: undefined } })],
  ['invalid-argument', 'filter.a', search({ filter: { a: () => true } })],
  ['invalid-argument', '$regex', search({ filter: { a: { $regex: '(' } } })],
  ['invalid-argument', 'Look-around', search({ filter: { a: /(?=a)/ } })],
  ['invalid-argument', 'restriction', async (e) => e.restrict(undefined)],
  ['invalid-argument', 'restriction.owner', async (e) => e.restrict({ owner: undefined })],
  ['unknown-indexer', '"nope"', search({ indexNames: ['nope'] })],
  ['unknown-indexer', '"nope"', (e) => e.disableIndexer('nope')],
  [
    'invalid-argument',
    'indexer.name',
    (e) => e.registerIndexer({ name: 'records', tokenize() {} }),
  ],
  ['invalid-argument', 'indexer.tokenize', (e) => e.registerIndexer({ name: 'x' })],
  ['invalid-argument', 'collection', (e) => e.attach('posts', { fields: ['a'] })],
  ['invalid-argument', '"weight"', () => createEngine({ weight: {} })],
  ['invalid-argument', 'weights.title', () => createEngine({ weights: { title: -1 } })],
  ['invalid-argument', 'synonyms[0]', () => createEngine({ synonyms: ['a'] })],
  ['invalid-argument', 'db', () => createEngine({ db: 'mongodb://' })],
  ['too-large', 'textLength', add({ text: 'a'.repeat(8_000_001) })],
  ['too-large', 'nameLength', add({ base: 'a'.repeat(1001) })],
  ['too-large', 'attributesLength', add({ attributes: { a: 'a'.repeat(300_000) } })],
  [
    'too-large',
    'attributeCount',
    add({ attributes: Object.fromEntries(many(201, (i) => [`a${i}`, i])) }),
  ],
  ['too-large', 'recordDocuments', (e) => e.addMany(many(10_001, () => spec))],
  [
    'too-large',
    'recordLength',
    (e) => e.addMany(many(3, () => ({ base: 'b', text: ' '.repeat(6e6) }))),
  ],
  ['too-large', 'phraseLength', (e) => e.search('a'.repeat(10_001))],
  ['too-large', 'pageSize', search({ limit: 10_001 })],
  ['too-large', 'limits.offset', search({ offset: 100_001 })],
  ['too-large', 'filterDepth', search({ filter: nested(25) })],
  ['too-large', 'filterDepth', search({ filter: cyclic })],
  ['too-large', 'filterConditions', search({ filter: { $or: many(600, (a) => ({ a })) } })],
  ['too-large', 'filterLength', search({ filter: { a: 'a'.repeat(2e6) } })],
  ['too-large', 'listLength', search({ filter: { a: { $in: many(20_001, Number) } } })],
  ['too-large', 'regexSize', search({ filter: { a: { $regex: '(a{30}){30}b{500}' } } })],
])('%s names %s and changes nothing (%#)', async (code, named, call) => {
  const engine = await fill(await open(), { a: 'rye' });
  const before = await engine.status();
  const error = await call(engine).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SpometError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(named) });
  expect(await engine.status()).toEqual(before);
});

test('a pattern that would backtrack for ever gets its answer', async () => {
  const engine = await fill(await open(), {
    a: { text: 'rye', attributes: { s: `${'a'.repeat(5000)}!` } },
  });
  expect(await bases(engine, 'rye', { filter: { s: /^(a+)+$/ } })).toEqual([]);
  expect(await bases(engine, 'rye', { filter: { s: /^(a+)+!$/ } })).toEqual(['a']);
});

test('a 3 MB text, a word of 400,000 letters and a word in every record all work', async () => {
  const engine = await open();
  const long = `${many(400_000, (i) => `w${(i % 50_000).toString(36)}x`)
    .join(' every ')
    .slice(0, 3e6)} needle`;
  await fill(engine, {
    long,
    word: `${'z'.repeat(400_000)} every`,
    chinese: `every ${'天气很好'.repeat(100_000)}图书馆`,
  });
  await engine.addMany(many(30_000, (base) => ({ base, text: 'every' })));
  expect((await engine.search('every', { offset: 29_000, limit: 2000 })).results).toHaveLength(
    1003,
  );
  const first = async (phrase) => (await engine.search(phrase)).results[0];
  expect(marks(await first('needle'))).toEqual(['needle']);
  expect((await first('needle')).subDocs['text-1'].hits[0].pos).toBe(long.length - 6);
  expect(marks(await first('图书馆'))).toEqual(['图书馆']);
  expect((await first('zzzzzz')).subDocs['text-1'].snippet.text.length).toBeLessThanOrEqual(240);
  expect((await engine.search(many(1500, (i) => `w${i.toString(36)}x`).join(' '))).total).toBe(1);
});
