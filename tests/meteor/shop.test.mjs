import { expect, inject, test } from 'vitest';
import { onPath } from '../../scripts/processes';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { filterAround, PHONE } from '../support/apps/filters-page.mjs';
import { newApp, startMeteor } from '../support/apps/meteor.mjs';
import { ATTRIBUTES, CHOICES, FIRST_SHOP } from '../support/apps/products.mjs';
import { expectInView, PRODUCTS, shopAround } from '../support/apps/shop-page.mjs';

const newPage = useBrowser();

const FILES = {
  '.meteor/packages': 'meteor-base\nmongo\necmascript\nblaze-html-templates\njquery\nspomet',
  'server/products.json': PRODUCTS,
  'server/main.js': `
    import products from './products.json';
    const Products = new Mongo.Collection('products');
    await Products.rawCollection().insertMany(products.map((each) => ({ ...each, at: new Date(each.at) })));
    await Spomet.attach(Products, { fields: { title: 3, body: 1 }, attributes: ${JSON.stringify(ATTRIBUTES)} }).settled();
    let state = 'well';
    Spomet.restrict(() => (state === 'hanging' ? new Promise(() => {}) : {}));
    const { publish_handlers: handlers } = Meteor.server;
    const publish = handlers.spometResults;
    handlers.spometResults = function (...args) {
      if (state === 'failing') throw new Meteor.Error(503);
      return publish.apply(this, args);
    };
    Meteor.methods({ be: (next) => void (state = next) });
    Meteor.methods({ add: (product) => Products.insertAsync(product), reprice: (title, price) => Products.updateAsync({ title }, { $set: { price } }) });
    WebApp.addHtmlAttributeHook(() => ({ lang: 'en' }));`,
  'client/main.html': `
    <head><title>Shop</title></head>
    <body><main><h1>Shop</h1>{{#if isPhone}}{{> phone}}{{else}}{{> shop}}{{/if}}</main></body>
    <template name="phone">
      {{#spometFilters}}
        {{> spometTree attribute="category" label="Kind"}}
        {{> spometToggle attribute="inStock" label="In stock"}}
        {{> spometDates attribute="at" label="Added"}}
        {{> spometNear attribute="shop" label="Distance" point=point}}
      {{/spometFilters}}
      {{> spometChips}}
      {{> spometResults}}
    </template>
    <template name="named">{{> spometFacet attribute="brand" limit=1 format=nameOf}}{{> spometChips}}</template>
    <template name="shop">
      {{> spometSearch}}
      {{> spometFacet attribute="brand" label="Brand"}}
      {{> spometRange attribute="price" label="Price"}}
      {{> spometSort choices=choices}}
      {{> spometResults href="/products/:base" paging="more"}}
    </template>
    <template name="bare">{{> spometResults}}</template>
    <template name="basket">{{#spometResults}}<b>{{attributes.price}}</b><input name="amount">{{/spometResults}}</template>`,
  'client/main.js': `
    Spomet.defaultSearch.setOptions({ browse: true, match: 'most' });
    Spomet.defaultSearch.syncUrl();
    window.Names = new Mongo.Collection(null);
    Template.body.helpers({ isPhone: location.pathname === '/phone' });
    Template.phone.helpers({ point: [${FIRST_SHOP}] });
    Template.named.helpers({ nameOf: () => (id) => Names.findOne(id)?.name ?? id });
    Template.shop.helpers({ choices: ${JSON.stringify(CHOICES)} });`,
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

async function followNames(page) {
  await page.evaluate(() => void Blaze.render(Template.named, document.querySelector('h1')));
  await page.locator('h1').getByRole('checkbox').check();
  await page.evaluate(() => window.Names.insert({ _id: 'Acme', name: 'Acme Ltd' }));
  await texts(page, 'h1 .spomet-value').toEqual(['Acme Ltd']);
}

async function outlastTrouble(page, url) {
  const serverIs = (state) => page.evaluate((each) => Meteor.callAsync('be', each), state);
  const [more, notice] = [
    page.getByRole('button', { name: 'Load more' }),
    page.locator('.spomet-error'),
  ];
  await page.goto(`${url}/?q=boots&shown=60`);
  await texts(page, '.spomet-result').toHaveLength(60);

  await serverIs('failing');
  await more.click();
  await texts(page, '.spomet-error').toEqual(['The search is not available at the moment.']);
  await expectInView(notice);
  expect(await page.locator('.spomet-result').count()).toBe(60);
  await serverIs('well');
  await texts(page, '.spomet-result').toHaveLength(80);

  await page.evaluate(() => Meteor.disconnect());
  await more.click();
  await page.getByRole('button', { name: 'Try now' }).click();
  await texts(page, '.spomet-result').toHaveLength(100);

  await serverIs('hanging');
  await page.getByRole('combobox', { name: 'Search' }).fill('socks');
  await texts(page, '.spomet-old .spomet-error').toEqual([
    'The search is taking longer than usual.',
  ]);
  await serverIs('well');
  await texts(page, '.spomet-result:first-child mark').toEqual(['socks']);

  await page.evaluate(() => (document.documentElement.lang = 'de'));
  await texts(page, '.spomet-more').toEqual(['Mehr laden']);
  await page.evaluate(() => (document.documentElement.lang = 'ja'));
  await texts(page, '.spomet-more').toEqual(['Load more']);
}

test.skipIf(!onPath('meteor'))(
  'a shop page is five templates and two lines',
  { timeout: 900_000 },
  async () => {
    const { url } = await startMeteor(await newApp(FILES), ['run'], `${inject('replicaSet')}/shop`);
    await shopAround(await newPage(url));
    await filterAround(await newPage(undefined, PHONE), `${url}/phone`);
    await followNames(await newPage(url));
    await outlastTrouble(await newPage(), url);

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
