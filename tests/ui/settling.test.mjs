// What a page has counted of its user's searches.
import { expect, test } from 'vitest';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { ELEMENTS } from '../support/apps/elements.mjs';
import { serveShop } from '../support/apps/shop-page.mjs';

const newPage = useBrowser();

const PAGE = `<spomet-search></spomet-search><spomet-facet attribute="brand"></spomet-facet>
  <spomet-results href="/products/:base" paging="more"></spomet-results>`;

async function setUp(body, path = '', insights = { leastSearches: 1 }) {
  const { url, engine, asked } = await serveShop(body, ELEMENTS, undefined, { insights });
  const page = await newPage();
  // The clock of the test replaces `performance`, which also says how the page was reached.
  await page
    .context()
    .addInitScript(() => (window.entries = performance.getEntriesByType.bind(performance)));
  await page.clock.install();
  await page.addInitScript(() => (performance.getEntriesByType = window.entries));
  await page.goto(url + path);
  await page.clock.pauseAt(Date.now() + 1000);
  const wait = async (millis) => {
    await page.clock.runFor(millis);
    await expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);
  };
  const type = async (text) => {
    for (const key of text) {
      await page.getByRole('combobox').press(key);
      await wait(300);
    }
  };
  const top = async () =>
    (await engine.insights()).top.map((each) => Object.values(each).join(' '));
  return { page, wait, type, asked, counts: () => expect.poll(top) };
}

test('a phrase counts once, whatever is typed past, paged, refined, opened and returned to', async () => {
  const { page, wait, type, counts } = await setUp(PAGE);
  await type('boots');
  await wait(2000);
  await counts().toEqual(['boots 1 0']);
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Load more' }).click();
  await page.getByRole('checkbox').first().check();
  await wait(3000);
  await page.locator('.spomet-link').first().click();
  await page.waitForURL('**/products/*');
  await page.goBack();
  await wait(3000);
  await page.reload();
  await wait(3000);
  await page.getByRole('combobox').fill('xylophone');
  await page.keyboard.press('Enter');
  await counts().toEqual(['boots 1 1', 'xylophone 1 0']);
});

test('a result that is opened at once counts, with its phrase', async () => {
  const { page, type, counts } = await setUp(
    '<spomet-autocomplete href="/products/:base"></spomet-autocomplete>',
  );
  await type('socks');
  await page.getByRole('option').first().click();
  await counts().toEqual(['socks 1 1']);
});

test("a link to a search counts, and so do an app's own searches, unless it says otherwise", async () => {
  const { page, wait, counts } = await setUp(PAGE, '?q=linked');
  await texts(page, '.spomet-status').toHaveLength(1);
  for (const phrase of ['linked', 'r', 'ra', 'rain', 'wool']) {
    await page.evaluate((each) => window.search.find(each), phrase);
    await wait(100);
  }
  await page.evaluate(() => window.search.setOptions({ count: false }));
  await wait(100);
  await wait(3000);
  await counts().toEqual(['linked 1 0', 'rain 1 0']);
});

test('without insights, a page reports nothing', async () => {
  const { page, wait, type, asked } = await setUp(PAGE, '', false);
  const posts = [];
  page.on('request', (request) => request.method() === 'POST' && posts.push(request));
  await type('boots');
  await wait(3000);
  await page.locator('.spomet-link').first().click();
  await page.waitForURL('**/products/*');
  expect([posts, asked.filter(({ options }) => JSON.parse(options).count)]).toEqual([[], []]);
});

test('Enter in an autocomplete counts the whole phrase once, however soon it comes', async () => {
  const { page, type, counts } = await setUp(
    '<spomet-autocomplete href="/products/:base"></spomet-autocomplete>',
  );
  await type('sock');
  await page.keyboard.press('s');
  await page.keyboard.press('Enter');
  await page.waitForURL('**/products/*');
  await counts().toEqual(['socks 1 1']);
});

test('a phrase counts if it is given up after a look, or the page is left', async () => {
  const { page, wait, type, counts } = await setUp(PAGE);
  await type('xyz');
  await wait(900);
  await type(['Backspace', 'Backspace', 'Backspace', 'q', 'x']);
  await page.evaluate(() => location.assign('/elsewhere'));
  await counts().toEqual(['qx 1 0', 'xyz 1 0']);
});
