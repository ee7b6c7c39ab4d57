import { expect, inject, test } from 'vitest';
import { onPath } from '../../scripts/processes';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { run } from '../support/apps/checkout.mjs';
import { newApp, startMeteor } from '../support/apps/meteor.mjs';

const newPage = useBrowser();

const FILES = {
  '.meteor/packages': 'meteor-base\nmongo\necmascript\nblaze-html-templates\njquery\nspomet',
  'server/main.js': `
    const Posts = new Mongo.Collection('posts');
    Spomet.options.semantic = Spomet.localModel();
    Spomet.restrict({ public: true });
    Spomet.attach(Posts, { fields: { title: 1 }, attributes: ['public'] });
    Meteor.methods({
      add: (post) => Posts.insertAsync({ public: true, ...post }),
      embedded: () => Spomet.embedded(),
      similar: async (base) => (await Spomet.similar({ type: 'posts', base })).results.map((r) => r.base),
    });`,
  'client/main.html': `<body>{{> spometSearch}}{{> spometResults}}</body>`,
};

test.skipIf(!onPath('meteor'))(
  'an app searches by meaning with the local model, live and under its restriction',
  { timeout: 900_000 },
  async () => {
    const app = await newApp(FILES);
    await run(app, 'npm', 'install', '--ignore-scripts', '@huggingface/transformers@4');
    const { url } = await startMeteor(app, ['run'], `${inject('replicaSet')}/semantic`);
    const page = await newPage(url);
    const call = (...args) => page.evaluate((all) => Meteor.callAsync(...all), args);
    await call('add', { _id: 'shots', title: 'Canine vaccination schedule' });
    await call('add', { _id: 'hidden', title: 'Rabies jabs for hounds', public: false });
    await call('add', { _id: 'bread', title: 'Rye bread for beginners' });
    await call('embedded');

    await page.getByRole('combobox').fill('when should my dog get shots');
    await texts(page, '.spomet-title').toEqual(['Canine vaccination schedule']);
    await call('add', { _id: 'puppy', title: 'Immunising a puppy' });
    await texts(page, '.spomet-title').toEqual([
      'Canine vaccination schedule',
      'Immunising a puppy',
    ]);
    const [{ reasons }] = await page.evaluate(() => Spomet.defaultSearch.results().fetch());
    expect(reasons).toMatchObject([{ kind: 'meaning', similarity: expect.closeTo(0.7, 1) }]);

    expect((await call('similar', 'shots')).sort()).toEqual(['hidden', 'puppy']);
    const answer = await page.evaluate(() => Spomet.similar({ type: 'posts', base: 'shots' }));
    expect(answer).toMatchObject({ results: [{ base: 'puppy' }], stats: { semantic: 'used' } });
  },
);
