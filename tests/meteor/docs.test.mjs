import { expect, inject, test } from 'vitest';
import { onPath } from '../../scripts/processes';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { examples } from '../support/apps/docs.mjs';
import { newApp, startMeteor } from '../support/apps/meteor.mjs';

const newPage = useBrowser();

test.skipIf(!onPath('meteor'))(
  'the quick start finds its post, and every other example runs',
  { timeout: 900_000 },
  async () => {
    const [quickStart, ...others] = examples('js').filter(({ side }) => side !== 'node');
    const on = (wanted) =>
      others
        .filter(({ side }) => side === wanted)
        .map(({ code }, i) => `{ const Posts = new Mongo.Collection('${wanted}${i}');\n${code} }`)
        .join('\n');
    const app = await newApp({
      '.meteor/packages': [
        'meteor-base',
        'mongo',
        'tracker',
        'ecmascript',
        'blaze-html-templates',
        'jquery',
        'spomet',
      ].join('\n'),
      'server/main.js': `${quickStart.code}\n${on('server')}\nSpomet.restrict({});`,
      'client/main.js': `${on('client')}\nwindow.ran = true;`,
      'client/main.html': examples('html')[0].code,
    });
    const page = await newPage(
      (await startMeteor(app, ['run'], `${inject('replicaSet')}/docs`)).url,
    );
    await page.getByRole('combobox').fill('braed');
    await texts(page, '.spomet-title').toEqual(['Rye bread']);
    expect(await page.evaluate(() => window.ran)).toBe(true);
  },
);
