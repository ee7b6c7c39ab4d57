// What a shop's search page must do, whether it is made of templates, elements or components.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import express from 'express';
import { expect, onTestFinished } from 'vitest';
import { consoleHandler } from '../../../src/create-engine';
import { open } from '../engines.mjs';
import { texts } from './browser.mjs';
import { products } from './products.mjs';

export const PRODUCTS = products(2000);

/** Serves `body` with `script` on every path, and the two routes of `HttpSearch` under /api. */
export async function serveShop(body, script, html = 'lang="en"', options = {}) {
  const engine = await open({
    ...options,
    weights: { title: 3 },
    operators: { brand: { attribute: 'brand' }, on: { attribute: 'at', date: 'on' } },
  });
  await engine.addMany(
    PRODUCTS.flatMap(({ _id: base, title, body, ...attributes }) => [
      { base, path: 'title', text: title, attributes },
      { base, path: 'body', text: body },
    ]),
  );
  const asked = [];
  const app = express();
  app.get('/api/search', ({ query }, response) => {
    asked.push(query);
    return engine.search(query.q, JSON.parse(query.options)).then(
      (answer) => response.json(answer),
      ({ message }) => response.status(400).json({ message }),
    );
  });
  app.get('/api/suggest', async ({ query }, response) =>
    response.json(await engine.suggest(query.q, JSON.parse(query.options))),
  );
  app.post('/api/open', express.json(), async ({ body }, response) =>
    response.json(await engine.countOpen(body)),
  );
  const access = { configure: true, restrict: {} };
  app.use(
    '/api/console',
    consoleHandler(engine, { configure: () => access.configure, restrict: () => access.restrict }),
  );
  app.get('/page.js', (_, response) => response.type('js').send(script));
  app.use((_, response) =>
    response.send(`<!doctype html><html ${html}><title>Shop</title>
      <meta name="color-scheme" content="light dark"><meta name="viewport" content="width=device-width">
      <body style="font-family: system-ui; background: Canvas"><main><h1>Shop</h1>${body}</main><script src="/page.js"></script>`),
  );
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, engine, asked, access };
}

export async function expectAccessible(page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  const { violations } = await page.evaluate(() => window.axe.run());
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
}

/** Checks that an element is on the screen, and that nothing covers it. */
export async function expectInView(locator) {
  const isOnTop = (node) => {
    const [{ x, y, width, height }] = node.getClientRects();
    const top = document.elementFromPoint(x + width / 2, y + height / 2);
    return node.contains(top);
  };
  expect(await locator.evaluate(isOnTop)).toBe(true);
}

export const status = (page, rows) =>
  texts(page, '.spomet-status').toEqual([`${rows.length.toLocaleString('en')} results`]);
const shownIds = (page) =>
  page
    .locator('.spomet-result a')
    .evaluateAll((links) => links.map(({ pathname }) => pathname.split('/')[2]));
const shownPrices = async (page) =>
  (await shownIds(page)).map((id) => PRODUCTS.find(({ _id }) => _id === id).price);
const pricesOf = (rows) => rows.map(({ price }) => price).sort((a, b) => a - b);

/** Browses, types, ticks, bounds, sorts, loads more, reloads, and goes back through all of it. */
export async function shopAround(page) {
  await status(page, PRODUCTS);
  await texts(page, '.spomet-result > .spomet-snippet').toHaveLength(20);
  await expectAccessible(page);

  const box = page.getByRole('combobox', { name: 'Search', exact: true });
  await box.pressSequentially('hiking boots');
  const boots = PRODUCTS.filter(({ title }) => title.includes('hiking boots'));
  await status(page, boots);
  await texts(page, '.spomet-result:first-child a mark').toEqual(['hiking', 'boots']);
  await texts(page, '.spomet-result > .spomet-snippet').toHaveLength(20);
  await box.press('Enter');

  const brand = (name) => page.getByRole('checkbox', { name: new RegExp(`^${name} `) });
  const counts = await page.locator('.spomet-values label').allTextContents();
  await brand('Bolt').check();
  await brand('Cove').check();
  const ticked = boots.filter((row) => ['Bolt', 'Cove'].includes(row.brand));
  await status(page, ticked);
  expect(await page.locator('.spomet-values label').allTextContents()).toEqual(counts);

  const min = page.getByRole('spinbutton', { name: 'Min' });
  expect(await min.getAttribute('placeholder')).toBe(`${pricesOf(ticked)[0]}`);
  await min.fill('60');
  const bounded = ticked.filter(({ price }) => price >= 60);
  await status(page, bounded);
  await page.getByRole('combobox', { name: 'Sort by' }).selectOption('Lowest price');
  await expect.poll(() => shownPrices(page)).toEqual(pricesOf(bounded).slice(0, 20));
  await page.getByRole('button', { name: 'Load more' }).click();
  await expect.poll(() => shownPrices(page)).toEqual(pricesOf(bounded).slice(0, 40));
  await expectAccessible(page);

  expect(new URL(page.url()).search).toBe(
    '?q=hiking+boots&r.brand=Bolt&r.brand=Cove&min.price=60&sort=price%3Aasc&shown=40',
  );
  await page.reload();
  await expect.poll(() => shownPrices(page)).toEqual(pricesOf(bounded).slice(0, 40));
  expect([await box.inputValue(), await min.inputValue(), await brand('Cove').isChecked()]).toEqual(
    ['hiking boots', '60', true],
  );

  await page.getByRole('button', { name: 'Clear filters' }).click();
  await status(page, boots);
  expect(await min.inputValue()).toBe('');
  for (const rows of [
    bounded,
    bounded,
    ticked,
    boots.filter((row) => row.brand === 'Bolt'),
    boots,
    PRODUCTS,
  ]) {
    await page.goBack();
    await status(page, rows);
  }
  expect([await box.inputValue(), new URL(page.url()).search]).toEqual(['', '']);
}

/** Uses a palette by keyboard alone. It groups by brand, and its own row is a `b` with the price. */
export async function usePalette(page) {
  const dialog = page.getByRole('dialog', { name: 'Search' });
  const opener = page.getByRole('button', { name: 'Go to' });
  await opener.focus();
  await page.keyboard.press('Control+k');
  await page.keyboard.type('brand:bolt brand:cove socks');
  const rowsOf = (name) => dialog.getByRole('group', { name }).locator('[role=option] b');
  await expect.poll(() => dialog.getByRole('group').count()).toBe(2);
  await expect
    .poll(() => dialog.locator('[role=option] mark').allTextContents())
    .toEqual(Array(6).fill('socks'));
  expect(await rowsOf('COVE').allTextContents()).toEqual(
    Array(3).fill(expect.stringMatching(/^\d+$/)),
  );
  await expectAccessible(page);

  await page.keyboard.press('Escape');
  expect([
    await dialog.isVisible(),
    await opener.evaluate((node) => node.matches(':focus')),
  ]).toEqual([false, true]);
  await page.keyboard.press('Meta+k');
  expect(await dialog.getByRole('combobox').inputValue()).toBe('');
  await page.keyboard.type('brand:nobody');
  await texts(page, 'dialog [role=status]').toEqual([
    '“nobody” is not a known value for “brand:”.',
  ]);
  await page.keyboard.press('Control+k');

  await page.keyboard.press('Enter');
  await page.keyboard.type('jacket');
  await texts(page, 'dialog [role=option] mark').toEqual(Array(30).fill('jacket'));
  const fourth = await dialog.getByRole('option').nth(3).getAttribute('href');
  for (let i = 0; i < 4; i++) await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await page.waitForURL(`**${fourth}`);
}
