import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MongoClient } from 'mongodb';
import {
  afterAll,
  beforeAll,
  beforeEach,
  describe,
  expect,
  inject,
  onTestFinished,
  test,
} from 'vitest';
import { freePort, onPath } from '../../scripts/processes';
import { useBrowser } from '../support/apps/browser.mjs';
import { run } from '../support/apps/checkout.mjs';
import { connect } from '../support/apps/ddp.mjs';
import { bundleOf, newApp, startBundle } from '../support/apps/meteor.mjs';

describe.skipIf(!onPath('meteor'))(
  'a fresh clone in a new app, built and run as two servers',
  () => {
    const newPage = useBrowser();
    const servers = [];
    let app, bundle, client, plans;

    const startServer = (port, spomet = {}) =>
      startBundle(bundle, port, {
        MONGO_URL: `${inject('replicaSet')}/meteor`,
        METEOR_SETTINGS: JSON.stringify({ packages: { spomet } }),
      });

    async function clientOf(at, userId) {
      const ddp = await connect(servers[at].url);
      if (userId) await ddp.call('logIn', userId);
      return ddp;
    }

    beforeAll(async () => {
      app = await newApp({
        '.meteor/packages':
          'meteor-base\nmongo\ncheck\necmascript\ninsecure\nautopublish\naudit-argument-checks\n',
        'server/main.js': readFileSync(join(__dirname, 'servers-app.js'), 'utf8'),
      });
      await run(app, 'meteor', 'add', 'spomet');
      bundle = await bundleOf(app);
      client = await MongoClient.connect(inject('replicaSet'));
      plans = client.db('meteor').collection('plans');
      for (let i = 0; i < 2; i++) servers.push(await startServer(await freePort()));
    });

    afterAll(() => Promise.all([client?.close(), ...servers.map(({ child }) => child.stop())]));

    beforeEach(async () => {
      await plans.deleteMany({});
      await plans.insertMany([
        { _id: 'secret', title: 'merger plan', ownerId: 'owner', public: false, kind: 'deal' },
        {
          _id: 'open',
          title: 'garden plan',
          ownerId: 'owner',
          public: true,
          kind: 'home',
          pin: 'unindexed',
        },
      ]);
      const ddp = await clientOf(0);
      await ddp.call('restrict', 'usual');
      await ddp.call('settled');
    });

    test("an app's method that calls spometFind searches as its caller", async () => {
      const [owner, stranger] = [await clientOf(0, 'owner'), await clientOf(0)];
      expect((await owner.call('findForCaller', 'merger')).total).toBe(1);
      expect((await stranger.call('findForCaller', 'merger')).total).toBe(0);
    });

    test("nothing of a hidden record crosses a stranger's websocket", async () => {
      const [owner, stranger] = [await clientOf(0, 'owner'), await clientOf(0)];
      const options = { facets: ['kind'] };
      expect((await owner.call('spometFind', 'plan', options)).total).toBe(2);
      await owner.search('plan', options);
      await owner.subscribe('spometCommonTerms');

      const answer = await stranger.call('spometFind', 'plan', options);
      expect(answer).toMatchObject({ total: 1, cached: false, results: [{ base: 'open' }] });
      expect(Object.keys(answer.stats)).toEqual(['timeMicros', 'language']);
      const live = await stranger.search('plan', options);
      expect(live.page()).toMatchObject({
        total: 1,
        facets: [['kind', [{ value: 'home', count: 1 }]]],
      });
      expect(await stranger.call('spometSuggest', 'mer')).toEqual([]);
      expect(await stranger.call('spometFind', 'mergre')).toMatchObject({
        total: 0,
        corrections: [],
      });
      expect((await stranger.call('spometFind', 'plan', { filter: { public: false } })).total).toBe(
        0,
      );
      expect(await stranger.call('spometRemove', { base: 'secret' })).toEqual([]);
      await stranger.subscribe('spometCommonTerms');
      expect(stranger.all('spometCommonTerms').map(({ token }) => token)).toEqual([
        'garden',
        'plan',
      ]);
      expect(JSON.stringify(stranger.messages)).not.toMatch(/merger|secret|deal|unindexed/);
      expect(JSON.stringify(owner.messages)).not.toContain('unindexed');
    });

    test('log-in, log-out, a changed owner and a changed rule update an open search', async () => {
      const ddp = await clientOf(0);
      const { bases } = await ddp.search('merger');
      await ddp.subscribe('spometCommonTerms');
      const sees = async (expected) => {
        await expect.poll(bases).toEqual(expected);
        await expect
          .poll(() => ddp.all('spometCommonTerms').some(({ token }) => token === 'merger'))
          .toBe(expected.length > 0);
      };
      for (const [change, expected] of [
        [() => ddp.call('logIn', 'owner'), ['secret']],
        [() => ddp.call('logIn', null), []],
        [() => ddp.call('logIn', 'heir'), []],
        [() => plans.updateOne({ _id: 'secret' }, { $set: { ownerId: 'heir' } }), ['secret']],
        [async () => (await clientOf(0, 'another')).call('restrict', 'nothing'), []],
        [async () => (await clientOf(0, 'another')).call('restrict', 'usual'), ['secret']],
      ]) {
        await change();
        await sees(expected);
      }
    });

    test('packed terms come in one message, change by term, and go in one', async () => {
      const ddp = await clientOf(0, 'owner');
      await ddp.subscribe('spometCommonTerms', true);
      const ofTerms = () => ddp.messages.filter((m) => m.collection === 'spometPackedTerms');
      expect(Object.keys(ofTerms()[0].fields).sort()).toEqual(['tgarden', 'tmerger', 'tplan']);
      await plans.updateOne({ _id: 'secret' }, { $set: { title: 'buyout plan' } });
      await expect.poll(() => ofTerms().length).toBe(2);
      expect([Object.keys(ofTerms()[1].fields), ofTerms()[1].cleared]).toEqual([
        ['tbuyout'],
        ['tmerger'],
      ]);
      await ddp.call('logIn', 'stuck');
      expect(ofTerms().map(({ msg }) => msg)).toEqual(['added', 'changed', 'removed']);
    });

    test('a log-in does not wait for the common terms, and takes the old ones away', async () => {
      const ddp = await clientOf(0, 'owner');
      await ddp.subscribe('spometCommonTerms');
      expect(ddp.all('spometCommonTerms')).not.toEqual([]);
      // This user's terms never come.
      await ddp.call('logIn', 'stuck');
      await expect.poll(() => ddp.all('spometCommonTerms')).toEqual([]);
    });

    test.each(['throws', 'undefined'])('a restriction that %s refuses the search', async (name) => {
      const ddp = await clientOf(0, 'owner');
      const { page } = await ddp.search('plan');
      await ddp.call('restrict', name);
      await expect
        .poll(page)
        .toMatchObject({ order: [], total: 0, error: { code: 'not-allowed' } });
      expect(await ddp.call('spometFind', 'plan')).toMatchObject({ error: 'not-allowed' });
      expect(await ddp.call('spometSuggest', 'p')).toMatchObject({ error: 'not-allowed' });
      expect(JSON.stringify(ddp.messages)).not.toContain('classified');
    });

    test('a write through one server updates a search on the other, and sends only its row', async () => {
      const [writer, reader] = [await clientOf(0), await clientOf(1, 'owner')];
      const { page } = await reader.search('plan', { facets: ['kind'], sort: { kind: 1 } });
      reader.messages.length = 0;
      await writer.call('/plans/insertAsync', {
        _id: 'new',
        title: 'shed and fence and gate',
        body: 'a plan',
        public: true,
        kind: 'home',
      });
      await expect.poll(page).toMatchObject({
        total: 3,
        facets: [
          [
            'kind',
            [
              { value: 'home', count: 2 },
              { value: 'deal', count: 1 },
            ],
          ],
        ],
      });
      await plans.updateOne({ _id: 'open' }, { $set: { title: 'kitchen plan' } });
      await expect.poll(() => JSON.stringify(reader.all('spometRows'))).toContain('kitchen');
      const rows = reader.messages.filter(({ collection }) => collection === 'spometRows');
      expect(rows.map(({ msg, id }) => `${msg} ${id.split('-')[1]}`)).toEqual([
        'added new',
        'changed open',
      ]);
    });

    test('a burst of writes reruns a search a few times; a stopped search or closed tab never', async () => {
      const [probe, stopping, closing] = [await clientOf(0), await clientOf(0), await clientOf(0)];
      const live = await stopping.search('burst');
      await closing.search('burst');
      const reruns = async (writes) => {
        const before = await probe.call('runs');
        await Promise.all(
          Array.from({ length: writes }, () => plans.insertOne({ title: 'burst', public: true })),
        );
        await probe.call('settled');
        await sleep(500);
        return (await probe.call('runs')) - before;
      };
      expect(await reruns(300)).toBeLessThan(60);
      await expect.poll(() => live.page().total).toBe(300);
      await live.stop();
      closing.close();
      await expect.poll(() => reruns(1)).toBe(0);
      expect([...stopping.all('spometRows'), ...stopping.all('spometPages')]).toEqual([]);
    });

    test("bad calls get their code, and Spomet's collections are out of reach", async () => {
      const ddp = await clientOf(0);
      for (const [error, ...call] of [
        ['invalid-argument', 'spometFind', { $gt: '' }],
        ['invalid-argument', 'spometFind', 'plan', { filter: { $where: 'while(true){}' } }],
        ['invalid-argument', 'spometFind', 'plan', { restriction: {} }],
        ['unknown-language', 'spometFind', 'plan', { language: 'elvish' }],
        ['too-large', 'spometFind', 'plan', { limit: 1001 }],
        ['too-large', 'spometSuggest', 'p', { limit: 1001 }],
        ['invalid-argument', 'spometRemove', { base: { $ne: null } }],
        ['not-allowed', 'disableFullWordIndex'],
        [404, '/spomet_records/remove', {}],
        [404, '/spometRows/insert', {}],
      ]) {
        expect(await ddp.call(...call), call[0]).toMatchObject({ error });
      }
      expect((await ddp.search('plan', { limt: 1 })).error.error).toBe('invalid-argument');
      expect(ddp.messages.filter(({ collection }) => collection)).toEqual([]);
    });

    test('open searches and calls are limited for each connection', async () => {
      const ddp = await clientOf(0);
      const searches = await Promise.all(Array.from({ length: 101 }, () => ddp.search('plan')));
      expect(searches.flatMap(({ error }) => error?.reason ?? [])).toEqual([
        expect.stringContaining('openSearches'),
      ]);
      await searches[0].stop();
      expect((await ddp.search('plan')).bases()).toEqual(['open']);
      const flood = () =>
        Promise.all(Array.from({ length: 700 }, () => ddp.call('spometSuggest', 7)));
      await expect.poll(flood).toContainEqual({
        error: 'too-many-requests',
        reason: expect.stringContaining('callsPerSecond'),
      });
      expect(await (await clientOf(0)).call('spometSuggest', 'gar')).toEqual(['garden']);
    });

    describe('a server with little room for searches', () => {
      const slow = (name, count) =>
        Array.from({ length: count }, (_, n) => `slow${name}${n}`).join(' ');
      let control;
      const words = () => control.call('takeSlowWords');

      beforeAll(async () => {
        const limits = { concurrentSearches: 1, waitingSearches: 4, clientSearchMillis: 1500 };
        servers.push(await startServer(await freePort(), { name: 'tight', limits }));
      });

      beforeEach(async () => {
        control = await clientOf(2);
        await control.call('beSlow');
        await words();
      });

      /** The next search runs only when the last has ended, so it shows how far that one got. */
      async function expectToStop(stop) {
        await expect.poll(words, { interval: 20 }).not.toEqual([]);
        await stop();
        await control.call('spometFind', 'plan');
        expect(await words()).not.toContain('slowa69');
      }

      test('a search stops working when its subscription is stopped', async () => {
        const ddp = await clientOf(2);
        const stop = ddp.start('spometResults', 'run1', slow('a', 70), {});
        await expectToStop(stop);
      });

      test('a search stops working when its connection closes', async () => {
        const ddp = await clientOf(2);
        void ddp.call('spometFind', slow('a', 70));
        await expectToStop(ddp.close);
      });

      test("a client's search has a time limit, and the server's own has none", async () => {
        expect(await control.call('spometFind', slow('a', 100))).toEqual({
          error: 'too-large',
          reason: expect.stringContaining('clientSearchMillis'),
        });
        expect(await control.call('findOnServer', slow('a', 100))).toBe(0);
      });

      test('connections take turns, and the one that floods the server is refused', async () => {
        const flooder = await clientOf(2);
        const flood = [...'abcdefghijkl'].map((name) => flooder.call('spometFind', slow(name, 40)));
        const isRefused = async (answer) => expect((await answer).error).toBe('overloaded');
        await Promise.any(flood.map(isRefused));
        await words();
        expect(await control.call('spometFind', slow('z', 1))).toMatchObject({ total: 0 });
        // Four were waiting, and it has waited for the one that was running and one more at most.
        const order = [...new Set((await words()).map((word) => word[4]))];
        expect(order.slice(0, 3)).toContain('z');
      });
    });

    test('insecure lets clients write until there is a rule', async () => {
      const [anyone, admin] = [await clientOf(1), await clientOf(1, 'admin')];
      const spec = { base: 'x', text: 'rye' };
      expect(await anyone.call('spometAdd', spec)).toMatchObject({ version: 1 });
      await anyone.call('allowAdmin');
      expect(await anyone.call('spometAdd', spec)).toMatchObject({ error: 'not-allowed' });
      expect(await admin.call('spometReplace', spec)).toMatchObject({ error: 'not-allowed' });
      expect(await admin.call('spometAdd', spec)).toMatchObject({ version: 2 });
      await admin.call('disableThreeGramIndex');
      expect((await (await clientOf(0)).call('spometFind', 'gadren')).total).toBe(0);
      await admin.call('enableThreeGramIndex');
      expect((await (await clientOf(0)).call('spometFind', 'gadren')).total).toBe(1);
    });

    test('when the following server dies the other takes over, and its searches resume', async () => {
      const leader = (await (await clientOf(0)).call('leader')) ? 0 : 1;
      const page = await newPage();
      const frames = [];
      page.on('websocket', (socket) =>
        socket.on('framesent', ({ payload }) => frames.push(payload)),
      );
      await page.goto(servers[leader].url);
      await page.waitForFunction(() => window.Meteor.status().connected);
      expect(frames.join()).not.toContain('spomet');
      await page.evaluate(() => (window.search = new window.Spomet.Search()).find('plan'));
      const count = () => page.evaluate(() => (window.Meteor.reconnect(), window.search.count()));
      await expect.poll(count).toBe(1);

      const other = await (await clientOf(1 - leader)).search('plan');
      await servers[leader].child.stop();
      await plans.insertOne({ title: 'rescue plan', public: true });
      await expect.poll(() => other.page().total).toBe(2);
      servers[leader] = await startServer(servers[leader].port);
      await expect.poll(count).toBe(2);
    });

    test('a server with background: false leaves the attachment to a worker', async () => {
      const start = async (background) => {
        const { url, child } = await startServer(await freePort(), { name: 'split', background });
        onTestFinished(() => child.stop());
        return connect(url);
      };
      const web = await start(false);
      const { bases } = await web.search('garden');
      expect(await web.call('leader')).toBe(false);
      expect(bases()).toEqual([]);
      const worker = await start(true);
      await expect.poll(bases).toEqual(['open']);
      await plans.insertOne({ title: 'garden shed', public: true });
      await web.call('settled');
      expect(await web.call('findOnServer', 'garden')).toBe(2);
      expect([await web.call('leader'), await worker.call('leader')]).toEqual([false, true]);
    });

    test('the app gets neither Blaze nor jQuery nor a stemmer in its client', () => {
      expect(readFileSync(join(bundle, 'programs/server/program.json'), 'utf8')).not.toMatch(
        /blaze|jquery|templating/,
      );
      const folder = join(bundle, 'programs/web.browser');
      const code = readdirSync(folder, { recursive: true })
        .filter((file) => file.endsWith('.js'))
        .map((file) => readFileSync(join(folder, file), 'utf8'))
        .join();
      expect(code).toContain('spomet-search');
      expect(/snowball|porter2|Package\.(blaze|jquery)=/i.test(code)).toBe(false);
    });
  },
);
