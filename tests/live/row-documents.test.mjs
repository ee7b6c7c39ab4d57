import { describe, expect, onTestFinished, test } from 'vitest';
import { RowDocuments } from '../../src/live/row-documents';
import { QUICK } from '../support/attachments.mjs';
import { found, newDb, open } from '../support/engines.mjs';

const OPTIONS = {
  fields: ['text'],
  attributes: ['room'],
  selector: { deleted: { $ne: true } },
  publish: { text: 1, likes: 1, 'files.name': 1 },
  restrict: {},
};
const IN_LOBBY = new Map([['posts', { room: 'lobby' }]]);

/** One page of a search that is never run again, as if the index lagged for ever. */
async function setUp(server, options) {
  const db = await newDb(server);
  const posts = db.collection('posts');
  const files = [{ name: 'a.pdf', key: 'secret' }, 'secret'];
  await posts.insertMany([
    { _id: 1, text: 'rye one', room: 'lobby', files, ip: 'secret' },
    { _id: 2, text: 'rye two', room: 'lobby', likes: 1 },
  ]);
  const engine = await open({ db }, { tuning: QUICK });
  await (await engine.attachForClients(posts, { ...OPTIONS, ...options })).settled();
  const sent = [];
  const note =
    (name) =>
    (_, ...rest) =>
      sent.push([name, ...rest]);
  const documents = new RowDocuments({
    added: note('added'),
    changed: note('changed'),
    removed: note('removed'),
  });
  onTestFinished(() => documents.stop());
  const view = engine.forClient({}, IN_LOBBY);
  const { results } = await view.search('rye', { sort: { _id: 1 } });
  const page = {
    results,
    view,
    confirm: async () => undefined,
    send: (listed) => sent.push(['page', listed.map(({ base }) => base)]),
  };
  const show = async () => {
    await documents.load(page, ({ type }) => engine.documentsOf(type));
    documents.show(page);
  };
  await show();
  const next = async (...expected) => {
    await expect.poll(() => sent).toEqual(expected);
    sent.length = 0;
  };
  return { posts, documents, first: sent.splice(0), next, show };
}

describe.each(['replicaSet', 'standalone'])('the documents of rows on a %s', (server) => {
  test('come before the rows with only the named fields, and follow each change', async () => {
    const { posts, first, next } = await setUp(server);
    expect(first).toEqual([
      ['added', 1, { text: 'rye one', files: [{ name: 'a.pdf' }] }],
      ['added', 2, { text: 'rye two', likes: 1 }],
      ['page', [1, 2]],
    ]);
    await posts.updateOne({ _id: 1 }, { $set: { likes: 5, ip: 'other' }, $unset: { files: 1 } });
    await next(['changed', 1, { likes: 5, files: undefined }]);
  });

  test('leave with their rows, and without their new text, when the rule no longer allows them', async () => {
    const { posts, next } = await setUp(server);
    await posts.updateOne({ _id: 1 }, { $set: { room: 'private', text: 'rye secret' } });
    await next(['page', [2]], ['removed', 1]);
    await posts.updateOne({ _id: 2 }, { $set: { deleted: true, text: 'rye secret' } });
    await next(['page', []], ['removed', 2]);
  });
});

test('the rule judges what the transform makes of a document, and the client gets the original', async () => {
  const transform = ({ text, hidden, fails }) => {
    if (fails) throw new Error('down');
    return hidden === 'wholly' ? null : { text, room: hidden ? 'private' : 'lobby', likes: 9 };
  };
  const { posts, first, next } = await setUp('replicaSet', { transform });
  expect(first[1]).toEqual(['added', 2, { text: 'rye two', likes: 1 }]);
  for (const change of [{ hidden: true }, { hidden: 'wholly' }, { fails: true }]) {
    await posts.replaceOne({ _id: 2 }, { text: 'secret', ...change });
    await next(['page', [1]], ['removed', 2]);
    await posts.replaceOne({ _id: 2 }, { text: 'back' });
    await next(['added', 2, { text: 'back' }], ['page', [1, 2]]);
  }
});

test('nothing is sent while access is in doubt, and the next page catches up', async () => {
  const seen = [];
  const transform = (post) => (seen.push(post.likes), post);
  const { posts, documents, next, show } = await setUp('replicaSet', { transform });
  documents.pause();
  await posts.updateOne({ _id: 2 }, { $set: { likes: 2 } });
  // The attachment's leader transforms it too.
  await expect.poll(() => seen.filter((likes) => likes === 2)).toHaveLength(2);
  await next();
  await show();
  await next(['changed', 2, { likes: 2 }], ['page', [1, 2]]);
});

test('a type that has had a rule is hidden from the clients of a server that lacks it', async () => {
  const db = await newDb();
  const posts = db.collection('posts');
  await posts.insertOne({ _id: 1, text: 'rye', room: 'lobby' });
  const [ruled, other] = [
    await open({ db }, { tuning: QUICK }),
    await open({ db }, { tuning: QUICK }),
  ];
  await other.add({ base: 'public', text: 'rye' });
  const { restrict, ...withoutRule } = OPTIONS;
  const unruled = await other.attachForClients(posts, withoutRule);
  await unruled.settled();
  const view = other.forClient({}, new Map());
  expect(await found(view, 'rye')).toEqual([1, 'public']);

  await (await ruled.attachForClients(posts, { ...withoutRule, restrict })).settled();
  expect(await found(view, 'rye')).toEqual(['public']);
  expect(await view.remove({ type: 'posts' })).toEqual([]);
  expect(await found(ruled.forClient({}, IN_LOBBY), 'rye')).toEqual([1, 'public']);
  await other.reset();
  await unruled.settled();
  expect([await found(view, 'rye'), await found(other, 'rye')]).toEqual([[], [1]]);
  expect((await other.status()).warnings.map(({ code }) => code)).toEqual(['missing-rule']);
});

test('a rule is only asked about the attributes of the types that it can reach', async () => {
  const db = await newDb();
  const engine = await open({ db }, { tuning: QUICK });
  for (const [name, attribute] of [
    ['posts', 'room'],
    ['cards', 'board'],
  ]) {
    await db.collection(name).insertOne({ text: 'rye', [attribute]: 'a' });
    await engine.attach(db.collection(name), { fields: ['text'], attributes: [attribute] });
  }
  await engine.settled();
  const warnings = async (view) => (await view.search('rye'), (await engine.status()).warnings);
  const $or = [
    { _type: 'posts', room: 'a' },
    { _type: { $in: ['cards'] }, board: 'a' },
  ];
  expect(await warnings(engine.restrict({ $or }))).toEqual([]);
  expect(await warnings(engine.forClient({}, IN_LOBBY))).toEqual([]);
  expect(await warnings(engine.forClient({}, new Map([['cards', { room: 'a' }]])))).toEqual([
    { code: 'restriction-without-attribute', message: expect.stringMatching(/"room".*"cards"/) },
  ]);
});

test.each([
  [{}, 'at least one field'],
  [{ text: 0 }, 'publish.text must be 1'],
  [{ $where: 1 }, 'a dotted path'],
  [['text'], 'publish must be an object'],
])('publish: %j is refused', async (publish, message) => {
  const posts = (await newDb()).collection('posts');
  await expect((await open()).attachForClients(posts, { ...OPTIONS, publish })).rejects.toThrow(
    message,
  );
});
