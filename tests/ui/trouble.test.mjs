// A page over HTTP whose server is slow or fails.
import { expect, test } from 'vitest';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { ELEMENTS } from '../support/apps/elements.mjs';
import { expectAccessible, expectInView, serveShop } from '../support/apps/shop-page.mjs';

const newPage = useBrowser();

const PAGE = `<spomet-search></spomet-search><spomet-facet attribute="brand"></spomet-facet>
  <spomet-results paging="more"></spomet-results>`;
const SEARCHES = '**/api/search?*';
const hang = () => {};

async function setUp(body, path = '', html) {
  const page = await newPage();
  await page.clock.install();
  await page.goto((await serveShop(body, ELEMENTS, html)).url + path);
  await page.waitForLoadState('networkidle');
  return page;
}

test('old rows are soon marked, a notice follows, and a request that hangs is given up and made again', async () => {
  const page = await setUp(PAGE, '?q=boots');
  await page.route('**/api/**', hang);
  await page.getByRole('combobox').fill('socks');
  await texts(page, '.spomet-old .spomet-status').toEqual(['Searching…']);
  await page.clock.fastForward(3000);
  await texts(page, '.spomet-error').toEqual(['The search is taking longer than usual.']);
  await expectAccessible(page);
  const aborted = page.waitForEvent('requestfailed', (request) =>
    request.url().includes('/search?'),
  );
  await page.clock.fastForward(10_000);
  await aborted;
  await texts(page, '.spomet-error').toEqual(['The search is not available at the moment.']);
  await page.unrouteAll({ behavior: 'ignoreErrors' });
  await page.clock.fastForward(60_000);
  await texts(page, '.spomet-result:first-child mark').toEqual(['socks']);
  await texts(page, '.spomet-old, .spomet-error').toEqual([]);
});

test('requests that are typed past are aborted', async () => {
  const page = await setUp(PAGE);
  const open = new Set();
  await page.route('**/api/**', (route) => void open.add(route.request()));
  page.on('requestfailed', (request) => open.delete(request));
  for (const key of 'raincoat') {
    const sent = page.waitForRequest(SEARCHES);
    await page.getByRole('combobox').press(key);
    await sent;
  }
  const phrases = () => [...open].map((request) => new URL(request.url()).searchParams.get('q'));
  await expect.poll(phrases).toEqual(['raincoat', 'raincoat']);
});

test('no option of an older phrase can be chosen', async () => {
  const page = await setUp('<spomet-autocomplete href="/products/:base"></spomet-autocomplete>');
  const box = page.getByRole('combobox');
  await box.fill('boots');
  await texts(page, '[role=option]').toHaveLength(6);
  const held = new Promise((resolve) => page.route(SEARCHES, resolve));
  await page.clock.pauseAt(Date.now() + 60_000);
  await box.fill('2999');
  await page.getByRole('option').first().click({ force: true });
  await box.press('ArrowDown');
  expect(await box.getAttribute('aria-activedescendant')).toBe(null);
  await box.press('Enter');
  await (await held).continue();
  await page.waitForURL('**/products/p1999');
});

test.each([
  [
    'a 503',
    (route) => route.fulfill({ status: 503, json: { message: 'See the log.' } }),
    'gerade nicht verfügbar',
  ],
  [
    "a proxy's page",
    (route) => route.fulfill({ body: '<!doctype html>' }),
    'gerade nicht verfügbar',
  ],
  ['a cut connection', (route) => route.abort(), 'Verbindung ist unterbrochen'],
])(
  'after %s, what is loaded stays, and the notice is in view and in the language of the page',
  async (_, fail, words) => {
    const page = await setUp(PAGE, '?shown=60', 'lang="de"');
    await page.clock.pauseAt(Date.now() + 60_000);
    await page.route(SEARCHES, fail);
    await page.getByRole('button', { name: 'Mehr laden' }).click();
    await texts(page, '.spomet-error').toEqual([expect.stringContaining(words)]);
    await expectInView(page.locator('.spomet-error'));
    await texts(page, '.spomet-result').toHaveLength(60);
    await texts(page, '.spomet-value').toHaveLength(8);
    await page.unrouteAll();
    await page.getByRole('button', { name: 'Jetzt versuchen' }).click();
    await texts(page, '.spomet-result').toHaveLength(80);
  },
);

test('without a connection the label stays that of the rows, and the next page comes with it', async () => {
  const page = await setUp('<spomet-results></spomet-results>');
  await page.context().setOffline(true);
  await page.getByRole('button', { name: 'Next' }).click();
  await texts(page, '.spomet-error').toEqual([expect.stringContaining('connection is lost')]);
  await texts(page, '.spomet-paging span').toEqual(['1–20 of 2,000']);
  await page.context().setOffline(false);
  await texts(page, '.spomet-paging span').toEqual(['21–40 of 2,000']);
});

test('suggestions do not hide a failure, and a refusal takes the rows away', async () => {
  const page = await setUp(PAGE);
  await page.route(SEARCHES, (route) => route.fulfill({ status: 401, body: 'Who are you?' }));
  const suggested = page.waitForResponse('**/api/suggest?*');
  await page.getByRole('combobox').fill('hik');
  await suggested;
  await texts(page, '.spomet-error').toEqual(['The search is not available at the moment.']);
  await texts(page, '.spomet-result, [role=option]').toEqual([]);
});

test("another search's pages cannot be turned", async () => {
  const page = await setUp(
    '<spomet-search></spomet-search><spomet-results></spomet-results>',
    '?q=boots&from=40',
  );
  await page.route(SEARCHES, hang);
  await page.getByRole('combobox').fill('socks');
  await page.locator('.spomet-old').first().waitFor();
  await page.locator('.spomet-page').last().click({ force: true });
  expect(new URL(page.url()).search).toBe('?q=socks');
});

test('a failure is in view under the open filters of a phone', async () => {
  const page = await setUp(`<spomet-filters><spomet-facet attribute="brand"></spomet-facet>
    <div style="height: 200vh"></div></spomet-filters><spomet-results></spomet-results>`);
  await page.setViewportSize({ width: 360, height: 640 });
  await page.getByRole('button', { name: 'Filters' }).click();
  await page.route(SEARCHES, (route) => route.fulfill({ status: 503 }));
  await page.getByRole('checkbox').first().check();
  await expectInView(page.locator('.spomet-error'));
});
