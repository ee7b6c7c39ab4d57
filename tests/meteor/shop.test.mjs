import { expect, inject, test } from 'vitest';
import { onPath } from '../../scripts/processes';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { newApp, startMeteor } from '../support/apps/meteor.mjs';
import { CHOICES } from '../support/apps/products.mjs';
import { PRODUCTS, shopAround } from '../support/apps/shop-page.mjs';

const newPage = useBrowser();

const FILES = {
  '.meteor/packages': 'meteor-base\nmongo\necmascript\nblaze-html-templates\njquery\nspomet',
  'server/products.json': PRODUCTS,
  'server/main.js': `
    import products from './products.json';
    const Products = new Mongo.Collection('products');
    await Products.rawCollection().insertMany(products);
    await Spomet.attach(Products, { fields: { title: 3, body: 1 }, attributes: ['brand', 'price'] }).settled();
    Meteor.methods({ add: (product) => Products.insertAsync(product), reprice: (title, price) => Products.updateAsync({ title }, { $set: { price } }) });
    WebApp.addHtmlAttributeHook(() => ({ lang: 'en' }));`,
  'client/main.html': `
    <head><title>Shop</title></head>
    <body><main><h1>Shop</h1>
      {{> spometSearch}}
      {{> spometFacet attribute="brand" label="Brand"}}
      {{> spometRange attribute="price" label="Price"}}
      {{> spometSort choices=choices}}
      {{> spometResults href="/products/:base" paging="more"}}
    </main></body>
    <template name="bare">{{> spometResults}}</template>
    <template name="basket">{{#spometResults}}<b>{{attributes.price}}</b><input name="amount">{{/spometResults}}</template>`,
  'client/main.js': `
    Spomet.defaultSearch.setOptions({ browse: true, match: 'most' });
    Spomet.defaultSearch.syncUrl();
    Template.body.helpers({ choices: ${JSON.stringify(CHOICES)} });`,
};

/** Keeps the text of every frame on the page's websockets. */
function listen(page) {
  const frames = { sent: [], received: [] };
  page.on('websocket', (socket) => {
    socket.on('framesent', ({ payload }) => frames.sent.push(payload));
    socket.on('framereceived', ({ payload }) => frames.received.push(payload));
  });
  return frames;
}
const having = (frames, text) => frames.filter((frame) => frame.includes(text));

test.skipIf(!onPath('meteor'))(
  'a shop page is five templates and two lines',
  { timeout: 900_000 },
  async () => {
    const { url } = await startMeteor(await newApp(FILES), ['run'], `${inject('replicaSet')}/shop`);
    await shopAround(await newPage(url));

    const page = await newPage();
    const { sent, received } = listen(page);
    await page.goto(url);
    await texts(page, '.spomet-value').toHaveLength(8);
    await page.waitForTimeout(500);
    expect(having(sent, 'spometCommonTerms')).toEqual([]);
    const box = page.getByRole('combobox', { name: 'Search' });
    await box.focus();
    await expect.poll(() => having(received, 'spometPackedTerms')).toHaveLength(1);

    sent.length = received.length = 0;
    for (const key of 'rainjacket') {
      await box.press(key);
      await expect
        .poll(() =>
          page.evaluate(
            () => !Spomet.defaultSearch.isSearching() && Spomet.defaultSearch.getCurrentPhrase(),
          ),
        )
        .toBe(await box.inputValue());
    }
    expect(having(sent, 'spometResults')).toHaveLength(10);
    expect([...sent, ...received].join('').length).toBeLessThan(100_000);

    await page.evaluate(() => Spomet.find('quokka'));
    await texts(page, '.spomet-status').toEqual(['No results for “quokka”']);
    await page.evaluate(() =>
      Meteor.callAsync('add', { title: 'Quokka hat', body: 'Soft.', brand: 'Zoo', price: 3 }),
    );
    await texts(page, '.spomet-values label, .spomet-result > *').toEqual([
      'Zoo 1',
      'Quokka hat',
      'Soft.',
    ]);
    await page.evaluate(() => Meteor.disconnect());
    await texts(page, '.spomet-error').toEqual([expect.stringContaining('connection is lost')]);
    await page.evaluate(() => Meteor.reconnect());
    await texts(page, '.spomet-status').toEqual(['1 result']);

    // A widget without arguments takes no link and no paging from the data around it.
    await page.evaluate(() => {
      const host = Object.assign(document.createElement('div'), { id: 'own' });
      document.body.append(host);
      Blaze.renderWithData(Template.bare, { href: '/here', paging: 'endless' }, host);
      Blaze.render(Template.basket, host);
    });
    await texts(page, '#own .spomet-title').toEqual(['Quokka hat']);
    expect(await page.locator('#own a').count()).toBe(0);

    // An app's row follows a live change, and keeps what the user has typed into it.
    const amount = page.locator('[name=amount]');
    await amount.fill('2');
    await page.evaluate(() => Meteor.callAsync('reprice', 'Quokka hat', 4));
    await texts(page, '#own b').toEqual(['4']);
    expect(await amount.inputValue()).toBe('2');
  },
);
