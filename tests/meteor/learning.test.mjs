import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { freePort, onPath } from '../../scripts/processes';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { run } from '../support/apps/checkout.mjs';
import { bundleOf, newApp, startBundle } from '../support/apps/meteor.mjs';

const newPage = useBrowser();

const FILES = {
  '.meteor/packages':
    'meteor-base\nmongo\necmascript\nstatic-html\ninsecure\naudit-argument-checks\ncheck\nspomet',
  'server/main.js': `
    Spomet.options.insights = { leastSearches: 1 };
    Spomet.restrict(({ userId }) => (userId === 'owner' ? {} : { public: true }));
    Spomet.allow({ configure: (userId) => userId === 'owner' || userId === 'editor' });
    const Plans = new Mongo.Collection('plans', { idGeneration: 'MONGO' });
    if (!(await Plans.findOneAsync())) {
      await Plans.insertAsync({ title: 'Garden plan', public: true });
      await Plans.insertAsync({ title: 'Merger plan', public: false });
    }
    await Spomet.attach(Plans, { fields: ['title'], attributes: ['public'] }).settled();
    Meteor.methods({
      logIn(userId) { check(userId, Match.Any); return this.setUserId(userId); },
      add(title) { check(title, String); return Plans.insertAsync({ title, public: true }); },
      top: async () => (await Spomet.insights()).top.map((each) => Object.values(each).join(' ')),
    });`,
  'client/main.html':
    '<head><title>Plans</title></head><body><spomet-search></spomet-search><spomet-results href="/plans/:base"></spomet-results><div id="app"></div></body>',
  'client/main.js': `
    import { createElement } from 'react';
    import { createRoot } from 'react-dom/client';
    import { SpometConsole } from 'meteor/spomet/react';
    window.showConsole = () => createRoot(document.getElementById('app')).render(createElement(SpometConsole));
    window.logIn = async (userId) => {
      await Meteor.callAsync('logIn', userId);
      Meteor.connection.setUserId(userId);
    };`,
};

const top = (page) => expect.poll(() => page.evaluate(() => Meteor.callAsync('top')));

async function countOnce(page) {
  await page.getByRole('combobox').pressSequentially('plan', { delay: 150 });
  await top(page).toEqual(['plan 1 0']);
  await page.evaluate(async () => {
    await Meteor.callAsync('add', 'Travel plan');
    for (let i = 0; i < 9; i++) await Meteor.callAsync('spometFind', 'plan', { visitor: `${i}` });
  });
  await texts(page, '.spomet-result').toHaveLength(2);
  await page.getByRole('combobox').fill('garden');
  await texts(page, '.spomet-result').toHaveLength(1);
  await page.locator('.spomet-link').click();
  await page.waitForURL('**/plans/*');
  await top(page).toEqual(['garden 1 1', 'plan 1 0']);
}

async function beRefused(page) {
  const codes = await page.evaluate(() => {
    const { insights, eraseInsights, curation } = Spomet;
    const calls = [
      insights(),
      eraseInsights(),
      curation.list(),
      curation.remove('a'),
      curation.set('a', { synonyms: ['a', 'b'] }),
    ];
    return Promise.all(calls.map((call) => call.catch(({ error }) => error)));
  });
  expect(codes).toEqual(Array(5).fill('not-allowed'));
  await page.evaluate(() => document.body.append(document.createElement('spomet-console')));
  await texts(page, '.spomet-console').toEqual([expect.stringMatching(/^The server refuses/)]);
}

async function pinAcrossServers(admin, visitor) {
  await visitor.getByRole('combobox').fill('deal');
  await texts(visitor, '.spomet-status').toEqual(['No results for “deal”']);
  await admin.evaluate(() => window.logIn('owner').then(window.showConsole));
  await admin.getByLabel('Phrase', { exact: true }).fill('deal');
  for (const name of ['Merger', 'Garden']) {
    await admin.getByLabel('It should find').fill(name);
    await admin.getByRole('button', { name: `Pin ${name} plan` }).click();
    await texts(admin, '.spomet-console .spomet-status').toEqual([expect.stringMatching(/^deal/)]);
  }
  await texts(visitor, '.spomet-result').toEqual(['Garden plan']);
  expect(await visitor.evaluate(() => Spomet.defaultSearch.results().fetch()[0].pinned)).toBe(true);
  const kinds = await admin.evaluate(async () => {
    const [rule] = await Spomet.curation.list();
    await Spomet.curation.set(rule.id, rule);
    return rule.pin.map(({ base }) => base instanceof Mongo.ObjectID);
  });
  expect(kinds).toEqual([true, true]);

  await admin.evaluate(() => window.logIn('editor'));
  await expect.poll(() => admin.getByLabel('Phrase', { exact: true }).inputValue()).toBe('');
  await admin.getByLabel('Phrase', { exact: true }).fill('deal');
  await texts(admin, '.spomet-console .spomet-title').toEqual(['Garden plan']);
  expect(await admin.locator('.spomet-console').textContent()).not.toContain('Merger');
}

test.skipIf(!onPath('meteor'))(
  'an app learns from its searches, on two servers',
  { timeout: 900_000 },
  async () => {
    const app = await newApp(FILES);
    await run(app, 'npm', 'install', 'react@18', 'react-dom@18');
    const bundle = await bundleOf(app);
    const client = join(bundle, 'programs/web.browser');
    const loadedAtOnce = readdirSync(client, { recursive: true }).filter(
      (file) => file.endsWith('.js') && !file.startsWith('dynamic'),
    );
    const code = loadedAtOnce.map((file) => readFileSync(join(client, file), 'utf8')).join('');
    expect([code.includes('spometCount'), code.includes('Add synonym')]).toEqual([true, false]);

    const urls = [];
    for (let i = 0; i < 2; i++) {
      const { url, child } = await startBundle(bundle, await freePort(), {
        MONGO_URL: `${inject('replicaSet')}/learning`,
      });
      onTestFinished(() => child.stop());
      urls.push(url);
    }
    await countOnce(await newPage(urls[0]));
    await beRefused(await newPage(urls[0]));
    await pinAcrossServers(await newPage(urls[0]), await newPage(urls[1]));
  },
);
