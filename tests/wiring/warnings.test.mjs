import { describe, expect, test, vi } from 'vitest';
import { createEngine } from '../../src/create-engine';
import { found, newDb, open } from '../support/engines.mjs';

async function listening(options = {}) {
  const logged = [];
  const engine = await open({ ...options, onWarning: (warning) => logged.push(warning) });
  const listed = async () => (await engine.status()).warnings;
  return { engine, logged, listed };
}

const warning = (code, ...words) => ({
  code,
  message: expect.stringMatching(new RegExp(words.join('.*'))),
});

async function attached(documents, options) {
  const db = await newDb('replicaSet');
  const posts = db.collection('posts');
  await posts.insertMany(documents);
  const own = await listening({ db });
  const { settled } = await own.engine.attach(posts, options);
  await settled();
  return { ...own, db, posts, settled };
}

test('by default a warning goes to the console', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const engine = await createEngine();
  await engine.add({ base: 1, text: '<p>rye</p>' });
  await engine.close();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^Spomet: .*format: 'html'/)]]);
  warn.mockRestore();
});

test('a text that looks like HTML is warned of once for its field, unless it has a format', async () => {
  const { engine, logged, listed } = await listening();
  await engine.add({ base: 1, path: 'code', text: '<p>rye</p>', format: 'text' });
  await engine.add({ base: 1, path: 'maths', text: 'a < b, c > d & e; mail <ada@x.org>' });
  await engine.addMany([1, 2].map((base) => ({ base, path: 'body', text: 'sch&ouml;n<br>' })));
  expect(logged).toEqual([warning('unformatted-html', '"body"', 'format')]);
  expect(await listed()).toEqual(logged);
});

test.each([
  '<!DOCTYPE html><style>',
  `<p class="x">${'rye '.repeat(1000)}</p>`,
  'it&#39;s',
  'Stra&szlig;e',
])('more HTML is noticed (%#)', async (text) => {
  const { engine, logged } = await listening();
  await engine.add({ base: 1, text });
  expect(logged).toMatchObject([{ code: 'unformatted-html' }]);
});

test('a name that no record has is warned of until one has it', async () => {
  const { engine, logged, listed } = await listening();
  await engine.search('rye', { facets: ['early'] });
  await engine.add({ base: 1, text: 'rye', attributes: { brand: { name: 'x' }, tags: [] } });
  await engine.search('rye', {
    filter: { 'tags.0': 1, brand: { $ne: 1 } },
    facets: ['brand.name'],
  });
  expect(logged).toEqual([]);
  for (const phrase of ['rye', 'oat']) {
    await engine.search(phrase, { sort: { prize: 1, score: -1 }, facets: ['brand.nmae'] });
    await engine.suggest(phrase, { filter: { $or: [{ tag: 'a' }] } });
  }
  const about = (name) => warning('unknown-attribute', `"${name}"`, 'spelling');
  expect(logged).toEqual(['prize', 'brand.nmae', 'tag'].map(about));
  await engine.add({ base: 2, text: 'rye', attributes: { prize: 1 } });
  await engine.search('rye', { sort: { prize: 1 } });
  expect(await listed()).toEqual(['brand.nmae', 'tag'].map(about));
});

test('a facet or a filter on an object of which only parts are kept is warned of', async () => {
  const { engine, logged } = await attached([{ _id: 1, title: 'rye', acl: [{ u: 1 }, 'open'] }], {
    fields: ['title'],
    attributes: ['acl.u'],
  });
  const filter = { acl: { $size: 2, $elemMatch: { u: 1 } } };
  await engine.search('rye', { filter, facets: ['acl.u'] });
  await engine.search('rye', { types: ['notes'], facets: ['acl'] });
  expect(logged).toEqual([]);
  await engine.search('rye', { filter, facets: ['acl'] });
  expect(logged).toEqual([warning('unknown-attribute', '"acl"', '"posts"', 'only parts')]);
});

test('made-up names neither fill the log nor crowd out other warnings', async () => {
  const { engine, logged, listed } = await listening();
  await engine.add({ base: 1, text: 'rye' });
  for (let n = 0; n < 150; n++) await engine.search('rye', { facets: [`name${n}`] });
  await engine.add({ base: 2, text: '<p>rye</p>' });
  expect([logged.length, logged.at(-1).code]).toEqual([101, 'unformatted-html']);
  expect((await listed()).slice(24)).toEqual([
    warning('unknown-attribute', 'name149'),
    logged.at(-1),
  ]);
});

test('a restriction on what is no attribute is warned of on every server', async () => {
  const { engine, logged, db } = await attached([{ _id: 1, title: 'rye', hidden: true }], {
    fields: ['title'],
    attributes: ['brand', 'acl.u', 'perm.7.deny'],
  });
  const sound = { 'brand.x': null, 'acl.u.0': 1, acl: { $exists: true, $elemMatch: { u: 1 } } };
  await engine.restrict(sound).search('rye');
  expect(logged).toEqual([]);
  const other = await listening({ db });
  for (let i = 0; i < 2; i++) {
    await other.engine.restrict({ $or: [{ hidden: { $ne: true } }] }).search('rye');
    await other.engine.restrict({ 'perm.8.deny': { $ne: true } }).commonTerms();
    await other.engine.restrict({ acl: { $ne: 1, $elemMatch: { g: 1 } } }).suggest('r');
  }
  expect(other.logged).toEqual(
    ['hidden', 'perm.8.deny', 'acl', 'acl.g'].map((name) =>
      warning('restriction-without-attribute', `"${name}"`, '"posts"', 'attributes'),
    ),
  );
  expect(await other.listed()).toEqual(other.logged);
});

test('fields in which no document has text are warned of, until one has', async () => {
  const { logged, listed, posts, settled } = await attached([{ _id: 1, title: 'rye' }], {
    fields: ['titel'],
  });
  const empty = warning('empty-fields', '"posts"', 'spelling');
  expect([logged, await listed()]).toEqual([[empty], [empty]]);
  await posts.insertOne({ _id: 2, titel: 'oat' });
  await settled();
  await posts.insertOne({ _id: 3 });
  await settled();
  expect(await listed()).toEqual([]);
});

test("an attachment's warnings are logged by its leader, and listed by every server", async () => {
  const options = { fields: ['body'], attributes: ['owner'] };
  const { logged, listed, db, posts, settled } = await attached(
    [1, 2, 3].map((_id) => ({ _id, body: '<p>rye</p>', owner: _id > 1 ? /ada/ : 'ada' })),
    options,
  );
  const html = warning('unformatted-html', '"body"', '"posts"');
  const unindexed = warning('unindexed-documents', '"2"', 'attributes.owner');
  expect(logged).toHaveLength(2);
  const other = await listening({ db });
  await other.engine.attach(posts, options);
  for (const warnings of [logged, await listed(), await other.listed()])
    expect(warnings).toEqual(expect.arrayContaining([unindexed, html]));
  await posts.updateMany({}, { $set: { owner: 'ada' } });
  await settled();
  expect([await other.listed(), other.logged]).toEqual([[html], []]);
});

test('records that an attachment did not write are warned of, and its own are not', async () => {
  const db = await newDb();
  const posts = db.collection('posts');
  await posts.insertMany([1, 2].map((_id) => ({ _id, title: 'rye' })));
  const { engine, logged, listed } = await listening({ db });
  await engine.add({ type: 'posts', base: 1, path: 'by hand', text: 'rye' });
  const own = await engine.attach(posts, { type: 'own', fields: ['title'] });
  await own.settled();
  await posts.deleteOne({ _id: 2 });
  await own.settled();
  expect(logged).toEqual([]);
  await (await engine.attach(posts, { fields: ['title'] })).settled();
  expect(await found(engine, 'rye')).toEqual([1, 1]);
  await engine.add({ type: 'own', base: 'late', text: 'rye' });
  expect(logged).toEqual([
    warning('foreign-records', 'removes records', '"posts"'),
    warning('foreign-records', 'added', '"own"'),
  ]);
  expect(await listed()).toEqual(logged);
});

describe('a warning goes away', () => {
  const codes = async ({ listed }) => (await listed()).map(({ code }) => code);

  test('when the last text that was added as HTML is mended, removed or said to be text', async () => {
    const own = await listening({ db: await newDb() });
    const { engine } = own;
    const html = (base) => ({ base, text: '<p>rye</p>' });
    await engine.addMany([1, 2].map(html));
    await engine.remove({ base: 2 });
    expect(await codes(own)).toEqual(['unformatted-html']);
    await engine.replace({ ...html(1), format: 'html' });
    expect(await codes(own)).toEqual([]);
    await engine.add(html(3));
    expect(await codes(own)).toEqual(['unformatted-html']);
    await engine.replace({ ...html(3), format: 'text' });
    expect(await codes(own)).toEqual([]);
  });

  test('but not while the write that caused it is under way', async () => {
    const own = await listening();
    let listed;
    async function* specs() {
      yield { base: 1, text: '<p>rye</p>' };
      listed = await codes(own);
    }
    await own.engine.addMany(specs());
    expect(listed).toEqual(['unformatted-html']);
  });

  test.each([
    ['unformatted-html', { body: '<p>rye</p>' }],
    ['empty-fields', { title: 'rye' }],
  ])('when the last document that causes %s is gone', async (code, content) => {
    const documents = Array.from({ length: 30 }, (_, _id) => ({ _id, ...content }));
    const own = await attached(documents, { fields: ['body'] });
    await own.posts.deleteMany({ _id: { $gt: 0 } });
    await own.settled();
    expect(await codes(own)).toEqual([code]);
    await own.engine.close();
    const next = await listening({ db: own.db });
    const { settled } = await next.engine.attach(own.posts, { fields: ['body'] });
    await settled();
    expect(await codes(next)).toEqual([code]);
    await own.posts.deleteMany();
    await settled();
    expect(await codes(next)).toEqual([]);
  });

  test('when another server has added the attribute, with no further search', async () => {
    const own = await attached([{ _id: 1, title: 'rye', n: 1 }], { fields: ['title'] });
    await own.engine.restrict({ n: { $ne: 1 } }).search('rye', { facets: ['n'] });
    expect(await codes(own)).toEqual(['restriction-without-attribute', 'unknown-attribute']);
    const other = await open({ db: own.db });
    await (await other.attach(own.posts, { fields: ['title'], attributes: ['n'] })).settled();
    expect(await codes(own)).toEqual([]);
  });

  test('when no search has used the name for an hour', async () => {
    const own = await attached([{ _id: 1, title: 'rye' }], { fields: ['title'] });
    const reader = await listening({ db: own.db });
    await own.engine.close();
    await reader.engine.restrict({ n: 1 }).search('rye', { facets: ['n'] });
    expect(await codes(reader)).toHaveLength(2);
    vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 3_600_000);
    expect(await codes(reader)).toEqual([]);
  });

  test('when the attachment has removed the foreign records, and has another leader', async () => {
    const db = await newDb();
    const posts = db.collection('posts');
    await posts.insertOne({ _id: 1, title: 'rye' });
    const own = await listening({ db });
    const foreign = { type: 'posts', base: 1, path: 'title', text: 'oat' };
    await own.engine.add(foreign);
    const { settled, stop } = await own.engine.attach(posts, { fields: ['title'] });
    await settled();
    await stop();
    await own.engine.add(foreign);
    expect(await codes(own)).toEqual(['foreign-records']);
    await (await own.engine.attach(posts, { fields: ['title'] })).settled();
    expect(await codes(own)).toEqual([]);
  });
});
