import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MongoClient, ObjectId } from 'mongodb';
import { afterAll, beforeAll, beforeEach, describe, expect, inject, test } from 'vitest';
import { freePort, onPath } from '../../scripts/processes';
import { connect } from '../support/apps/ddp.mjs';
import { bundleOf, newApp, startBundle } from '../support/apps/meteor.mjs';

describe.skipIf(!onPath('meteor'))('an app with teams, on the wire', () => {
  const servers = [];
  let client, db, messages, members, probe;

  async function clientOf(userId, at = 0) {
    const ddp = await connect(servers[at].url);
    await ddp.call('logIn', userId);
    return ddp;
  }
  const wireOf = (ddp) => JSON.stringify(ddp.messages);

  beforeAll(async () => {
    const app = await newApp({
      '.meteor/packages': 'meteor-base\nmongo\necmascript\nspomet\n',
      'server/main.js': readFileSync(join(__dirname, 'teams-app.js'), 'utf8'),
    });
    const bundle = await bundleOf(app);
    const url = inject('replicaSet');
    client = await MongoClient.connect(url);
    db = client.db('teams');
    [messages, members] = [db.collection('messages'), db.collection('members')];
    for (const bare of [false, false, true]) {
      const env = {
        MONGO_URL: `${url}/teams`,
        MONGO_OPLOG_URL: `${url}/local`,
        METEOR_SETTINGS: JSON.stringify({ bare }),
      };
      servers.push(await startBundle(bundle, await freePort(), env));
    }
  });

  afterAll(() => Promise.all([client?.close(), ...servers.map(({ child }) => child.stop())]));

  beforeEach(async () => {
    for (const name of ['messages', 'members', 'rooms']) await db.collection(name).deleteMany({});
    await members.insertMany([
      { userId: 'wren', room: 'lobby' },
      { userId: 'finch', room: 'lobby' },
      { userId: 'finch', room: 'leads' },
    ]);
    await messages.insertMany([
      {
        _id: 'open',
        text: 'garden plan',
        room: 'lobby',
        by: 'wren',
        likes: 0,
        own: 1,
        ip: 'unnamed',
      },
      { _id: 'secret', text: 'merger plan', room: 'leads', by: 'finch' },
    ]);
    await db.collection('rooms').insertOne({
      _id: new ObjectId('a'.repeat(24)),
      name: 'plan room',
      ownerId: new ObjectId('b'.repeat(24)),
    });
    probe = await connect(servers[0].url);
    await probe.call('settled');
    await expect.poll(() => probe.call('observers')).toBe(0);
    await probe.call('takeAsked');
  });

  test.each([0, 1])(
    "on server %i, documents come before their rows, and stay live beside the app's own",
    async (at) => {
      const wren = await clientOf('wren', at);
      const live = await wren.search('plan');
      const order = wren.messages
        .filter(({ msg }) => msg === 'added')
        .map(({ collection }) => collection);
      expect([order.slice(0, 2).sort(), order.at(-1)]).toEqual([
        ['messages', 'rooms'],
        'spometPages',
      ]);
      expect(wren.all('messages')).toEqual([{ text: 'garden plan', likes: 0 }]);
      expect(wren.messages.find(({ collection }) => collection === 'rooms')).toMatchObject({
        id: 'a'.repeat(24),
        fields: { ownerId: { $type: 'oid', $value: 'b'.repeat(24) } },
      });
      await messages.updateOne({ _id: 'open' }, { $set: { likes: 1 } });
      await expect.poll(() => wren.all('messages')[0].likes).toBe(1);

      wren.messages.length = 0;
      await wren.call('like', 'open');
      const kinds = () => wren.messages.map(({ msg }) => msg).filter((msg) => msg !== 'result');
      await expect.poll(kinds).toEqual(['changed', 'updated']);

      await wren.subscribe('message', 'open');
      expect(wren.all('messages')).toEqual([{ text: 'garden plan', likes: 2, own: 1 }]);
      await live.stop();
      expect(wren.messages.findLast(({ collection }) => collection === 'messages')).toMatchObject({
        msg: 'changed',
        cleared: ['likes'],
      });
      expect(wireOf(wren)).not.toContain('unnamed');
    },
  );

  test.each([0, 1])(
    'on server %i, a message that moves and changes at once leaves without its new text',
    async (at) => {
      const wren = await clientOf('wren', at);
      const live = await wren.search('plan', { types: ['messages'] });
      await messages.updateOne(
        { _id: 'open' },
        { $set: { room: 'leads', text: 'plan of layoffs' } },
      );
      await expect.poll(() => [wren.all('messages'), live.page().total]).toEqual([[], 0]);
      expect(wireOf(wren)).not.toMatch(/layoffs|leads/);
    },
  );

  test('a rule that observes nothing is asked again before a changed document is sent', async () => {
    await members.insertOne({ userId: 'unobserved', room: 'leads' });
    const user = await clientOf('unobserved');
    const live = await user.search('merger');
    await probe.call('like', 'secret');
    await expect.poll(() => user.all('messages')).toEqual([{ text: 'merger plan', likes: 1 }]);
    await members.deleteOne({ userId: 'unobserved' });
    await messages.updateOne({ _id: 'secret' }, { $set: { likes: 'layoffs' } });
    await expect.poll(() => [user.all('messages'), live.page().total]).toEqual([[], 0]);
    expect(wireOf(user)).not.toContain('layoffs');
  });

  test('a new search has the memberships of its moment, also if their observer polls', async () => {
    await members.insertOne({ userId: 'polled', room: 'leads' });
    const user = await clientOf('polled');
    expect((await user.search('merger')).bases()).toEqual(['secret']);
    await members.deleteOne({ userId: 'polled' });
    expect((await user.search('merger plan')).bases()).not.toContain('secret');
  });

  test('equal cursors on two databases do not share their documents', async () => {
    const guests = client.db('teams-guests').collection('members');
    await guests.insertOne({ userId: 'guest', room: 'leads' });
    const guest = await clientOf('guest');
    expect((await guest.call('spometFind', 'merger')).total).toBe(0);
  });

  test('operators, their offers and groups tell nothing of hidden records', async () => {
    const [wren, finch] = [await clientOf('wren'), await clientOf('finch')];
    const grouped = { group: { by: 'room' } };
    expect((await finch.call('spometFind', 'plan', grouped)).groups).toHaveLength(3);
    expect(await finch.call('spometSuggest', 'in:l')).toEqual(['in:leads', 'in:lobby']);
    expect((await finch.search('from:me')).bases()).toEqual(['secret']);

    expect((await wren.search('from:me')).bases()).toEqual(['open']);
    expect(await wren.call('spometSuggest', 'in:l')).toEqual(['in:lobby']);
    expect((await wren.search('plan', grouped)).page().groups).toEqual(
      expect.arrayContaining([{ value: 'lobby', total: 1, size: 1 }]),
    );
    expect((await wren.call('spometFind', 'plan', { group: { by: '_id' } })).groups).toHaveLength(
      2,
    );
    expect((await wren.call('spometFind', 'from:finch')).total).toBe(0);
    expect(wireOf(wren)).not.toMatch(/merger|secret|leads/);
    for (const value of ['leads', 'nowhere']) {
      expect((await wren.search(`in:${value}`)).page()).toMatchObject({
        total: 0,
        operators: [{ name: 'in', value, problem: 'unknown-value' }],
      });
    }
    const context = { userId: 'finch' };
    expect(await wren.call('spometFind', 'from:me', { context })).toMatchObject({
      error: 'invalid-argument',
    });
    expect(
      await wren.call('spometFind', 'plan', { group: { by: 'room', limit: 51 } }),
    ).toMatchObject({ error: 'too-large' });
  });

  test("a user's searches share one observer, which stops with the last", async () => {
    const wren = await clientOf('wren');
    const searches = [
      await wren.search('plan'),
      await wren.search('garden'),
      await wren.search('merger'),
    ];
    expect(await probe.call('observers')).toBe(1);
    await searches[0].stop();
    await searches[1].stop();
    await members.insertOne({ userId: 'wren', room: 'leads' });
    await expect.poll(searches[2].bases).toEqual(['secret']);
    await searches[2].stop();
    await expect.poll(() => probe.call('observers')).toBe(0);
  });

  test(
    'of 1,000 users, only one who leaves a room is asked again, and a write asks none',
    { timeout: 120_000 },
    async () => {
      const userIds = Array.from({ length: 1000 }, (_, i) => `u${i}`);
      await members.insertMany(userIds.map((userId) => ({ userId, room: 'lobby' })));
      const searches = [];
      for (const userId of userIds) searches.push(await (await clientOf(userId)).search('garden'));
      expect(await probe.call('takeAsked')).toEqual(userIds);
      await messages.insertOne({ _id: 'new', text: 'garden party', room: 'lobby' });
      await expect.poll(() => searches.every(({ page }) => page().total === 2)).toBe(true);
      await members.deleteOne({ userId: 'u500' });
      await expect.poll(searches[500].bases).toEqual([]);
      await probe.call('refreshAccess', { userId: 'u7' });
      await sleep(500);
      expect(await probe.call('takeAsked')).toEqual(['u500', 'u7']);
      expect(searches.filter(({ page }) => page().total === 2)).toHaveLength(999);
    },
  );

  test("a type's rule that throws refuses the whole search", async () => {
    const broken = await clientOf('broken');
    expect(await broken.call('spometFind', 'plan', { types: ['rooms'] })).toMatchObject({
      error: 'not-allowed',
    });
    expect((await broken.search('plan')).page()).toMatchObject({
      total: 0,
      error: { code: 'not-allowed' },
    });
    expect(wireOf(broken)).not.toMatch(/classified|garden/);
  });

  test('a server that has not made an attachment with a rule, or has stopped it, shows nothing of its type', async () => {
    const typesFor = async (ddp) =>
      (await ddp.call('spometFind', 'plan')).results.map(({ type }) => type).sort();
    expect(await typesFor(await clientOf('finch', 2))).toEqual(['rooms']);
    const finch = await clientOf('finch', 1);
    const live = await finch.search('plan');
    await finch.call('stop');
    expect(await typesFor(finch)).toEqual(['rooms']);
    await expect.poll(() => [live.page().total, finch.all('messages')]).toEqual([1, []]);
    await finch.call('attach');
    await expect.poll(() => [live.page().total, finch.all('messages').length]).toEqual([3, 2]);
    expect((await probe.call('status')).warnings).toEqual([]);
  });

  test('Spomet.as searches and suggests as a user, with the memberships of that moment', async () => {
    const basesFor = async (userId, phrase) =>
      (await probe.call('as', userId, 'find', phrase, { types: ['messages'] })).results.map(
        ({ base }) => base,
      );
    expect([await basesFor('finch', 'from:me'), await basesFor(null, 'plan')]).toEqual([
      ['secret'],
      [],
    ]);
    expect([
      await probe.call('as', 'finch', 'suggest', 'mer'),
      await probe.call('as', 'wren', 'suggest', 'mer'),
    ]).toEqual([['merger'], []]);
    await members.deleteOne({ room: 'leads' });
    expect(await basesFor('finch', 'plan')).toEqual(['open']);
    expect([
      await probe.call('as', 'broken', 'find', 'plan'),
      await probe.call('observers'),
    ]).toEqual(['not-allowed', 0]);
  });

  test('synonyms that are pushed reach an open search', async () => {
    const live = await (await clientOf('wren')).search('yard');
    await probe.call('addSynonyms', ['yard', 'garden']);
    await expect.poll(live.bases).toEqual(['open']);
    expect(await probe.call('addSynonyms', 7)).toMatchObject({ error: 500 });
  });
});
