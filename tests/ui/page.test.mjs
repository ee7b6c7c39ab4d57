import { expect, test } from 'vitest';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { ELEMENTS } from '../support/apps/elements.mjs';
import { CHOICES } from '../support/apps/products.mjs';
import { expectAccessible, serveShop, shopAround, usePalette } from '../support/apps/shop-page.mjs';

const newPage = useBrowser();

const RESULTS = '<spomet-results href="/products/:base" paging="more"></spomet-results>';
const FACET = '<spomet-facet attribute="brand" label="Brand"></spomet-facet>';
const PAGE = `<spomet-search></spomet-search>${FACET}
  <spomet-range attribute="price" label="Price"></spomet-range>
  <spomet-sort choices='${JSON.stringify(CHOICES)}'></spomet-sort>${RESULTS}`;
const AUTOCOMPLETE = '<spomet-autocomplete href="/products/:base"></spomet-autocomplete>';

async function setUp(body, { html, path = '', ...options } = {}) {
  const shop = await serveShop(body, ELEMENTS, html);
  return { ...shop, page: await newPage(shop.url + path, options) };
}
const focused = (page) =>
  page.evaluate(
    () => (document.activeElement.closest('label') ?? document.activeElement).textContent,
  );

test('a shop page is made of elements', async () => {
  await shopAround((await setUp(PAGE)).page);
});

test.each(['light', 'dark'])(
  'a %s palette lists groups of own rows, by keyboard alone',
  async (colorScheme) => {
    const palette =
      '<spomet-palette group="brand" href="/products/:base" button-text="Go to"></spomet-palette>';
    const { page } = await setUp(palette, { colorScheme });
    await page.locator('spomet-palette').evaluate((node) => {
      node.format = (brand) => brand.toUpperCase();
      node.row = (result, item) => {
        const price = Object.assign(document.createElement('b'), {
          textContent: result.attributes.price,
        });
        item.append(...window.ui.renderSnippet(window.ui.titleOf(result)), price);
      };
    });
    await usePalette(page);
  },
);

test('a palette closes on a click beside it and on a choice, and leaves an editor its shortcut', async () => {
  const { page } = await setUp(
    '<textarea onkeydown="event.preventDefault()"></textarea><spomet-palette></spomet-palette>',
  );
  const isOpen = () => page.getByRole('dialog').isVisible();
  await page.locator('textarea').press('Control+k');
  expect(await isOpen()).toBe(false);
  await page.locator('textarea').blur();
  await page.keyboard.press('Control+k');
  await page.mouse.click(2, 2);
  expect(await isOpen()).toBe(false);
  await page.keyboard.press('Control+k');
  await page.keyboard.type('socks');
  await page.getByRole('option').nth(5).click();
  await expect.poll(isOpen).toBe(false);
});

test("the box offers an operator's values, the list says what is wrong with one, and days are the visitor's", async () => {
  const { page, asked } = await setUp(PAGE, { timezoneId: 'Asia/Tokyo' });
  const box = page.getByRole('combobox', { name: 'Search' });
  await box.pressSequentially('socks brand:b');
  await texts(page, '[role=option]').toEqual(['socks brand:Bolt']);
  await box.press('ArrowDown');
  await box.press('Enter');
  await texts(page, '.spomet-values label').toEqual([expect.stringMatching(/^Bolt/)]);
  await box.fill('on:<b>');
  await texts(page, '.spomet-status').toEqual([expect.stringMatching(/^“<b>” is not a date/)]);
  expect(JSON.parse(asked.at(-1).options).timeZone).toBe('Asia/Tokyo');
});

test('all widgets share one request', async () => {
  const { page, asked } = await setUp(PAGE);
  await texts(page, '.spomet-status').toEqual(['2,000 results']);
  expect(asked.map(({ options }) => JSON.parse(options))).toMatchObject([
    { facets: ['brand'], ranges: ['price'] },
  ]);
});

test.each([
  ['light', 'ltr', 1200],
  ['dark', 'rtl', 360],
])(
  '%s and %s at %i px, with two boxes, axe finds nothing and nothing overflows',
  async (colorScheme, dir, width) => {
    const body = `${AUTOCOMPLETE}<spomet-search></spomet-search>${PAGE}<spomet-results></spomet-results><spomet-results></spomet-results>`;
    const options = {
      html: `lang="en" dir="${dir}"`,
      path: '?q=boots&r.brand=Bolt',
      colorScheme,
      viewport: { width, height: 800 },
    };
    const { page } = await setUp(body, options);
    await texts(page, '.spomet-result').toHaveLength(60);
    for (const box of (await page.locator('.spomet-input').all()).slice(0, 2)) {
      await box.fill('hik');
      await page.getByRole('listbox').waitFor();
      await box.press('ArrowDown');
      await expectAccessible(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  },
);

test('the keyboard alone finds a value in a long facet, ticks it and loads more', async () => {
  const { page } = await setUp(FACET + RESULTS);
  const { keyboard } = page;
  await texts(page, '.spomet-value').toHaveLength(8);
  await keyboard.press('Tab');
  await keyboard.type('ELA');
  await texts(page, '.spomet-value').toEqual(['Élan']);
  for (const key of ['Tab', 'Space']) await keyboard.press(key);
  const count = (await focused(page)).split(' ')[1];
  await texts(page, '.spomet-status').toEqual([`${count} results`]);
  expect(await focused(page)).toBe(`Élan ${count}`);

  await page.getByRole('searchbox').fill('');
  await page.getByRole('button', { name: 'Show more' }).press('Enter');
  await texts(page, '.spomet-value').toHaveLength(12);
  await page.getByRole('button', { name: 'Load more' }).press('Enter');
  await texts(page, '.spomet-result').toHaveLength(40);
  expect(await focused(page)).toBe(await page.locator('.spomet-title').nth(20).textContent());
});

test('the autocomplete lists records without touching the page, and Enter opens the chosen one', async () => {
  const { page } = await setUp(AUTOCOMPLETE + RESULTS);
  const box = page.getByRole('combobox');
  await box.fill('zzzz');
  await texts(page, '.spomet-notice').toEqual(['No results for “zzzz”']);
  await box.fill('rain jack');
  await texts(page, '[role=option] .spomet-title').toEqual(
    Array(6).fill(expect.stringContaining('rain jacket')),
  );
  await texts(page, '.spomet-status').toEqual(['2,000 results']);
  const href = await page.getByRole('option').nth(1).getAttribute('href');
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await box.press(key);
  await page.waitForURL(`**${href}`);
});

test('the box can do without suggestions', async () => {
  const { page } = await setUp(`<spomet-search suggestions="false"></spomet-search>${RESULTS}`);
  const routes = [];
  page.on('request', (request) => routes.push(new URL(request.url()).pathname));
  await page.getByRole('combobox').fill('hik');
  await texts(page, '.spomet-result:first-child mark').toEqual(['hiking']);
  expect(routes).not.toContain('/api/suggest');
});

test('the words follow the nearest lang, and an app can replace them', async () => {
  const { page } = await setUp(`${RESULTS}<div lang="ru">${RESULTS}</div>`, {
    html: 'lang="de-AT"',
    path: '?r.price=41',
  });
  await page.evaluate(() => window.search.clearRefinements());
  await texts(page, '.spomet-status').toEqual([
    expect.stringMatching(/^2\W000 Ergebnisse$/),
    '2\u00a0000 результатов',
  ]);
  await page.evaluate(() => {
    document.documentElement.lang = 'nb';
    window.ui.setWords('ru', { loadMore: 'Ещё' });
  });
  await texts(page, '.spomet-more').toEqual(['Last inn flere', 'Ещё']);
});

test("the address keeps the app's own parameters, and a page past the end is left for good", async () => {
  const { page } = await setUp('<spomet-results></spomet-results>', {
    path: '/?ref=mail&from=9000#top',
  });
  await texts(page, '.spomet-paging span').toEqual(['1,981–2,000 of 2,000']);
  expect(page.url()).toMatch(/\?ref=mail&from=1980#top$/);
  await page.getByRole('button', { name: 'Previous' }).click();
  await texts(page, '.spomet-paging span').toEqual(['1,961–1,980 of 2,000']);
  await page.goBack();
  await texts(page, '.spomet-paging span').toEqual(['1,981–2,000 of 2,000']);
  await page.goBack();
  expect(page.url()).toBe('about:blank');
});

test('a search that is given as an attribute is refused, not replaced by the default one', async () => {
  const { page } = await setUp('');
  const outcome = await page.evaluate(() => {
    let message;
    addEventListener('error', (event) => (event.preventDefault(), (message = event.message)));
    document.body.insertAdjacentHTML(
      'beforeend',
      `<spomet-search search="${window.search}"></spomet-search>`,
    );
    return [message, document.querySelectorAll('input').length];
  });
  expect(outcome).toEqual([expect.stringContaining('set it as a property'), 0]);
});

test("a second syncUrl keeps the user's sort in the address", async () => {
  const { page } = await setUp(PAGE, { path: '?sort=price:asc' });
  await page.evaluate(() => void window.search.syncUrl());
  await page.getByRole('checkbox', { name: /^Bolt / }).check();
  expect(new URL(page.url()).search).toBe('?r.brand=Bolt&sort=price%3Aasc');
});

test('Back from a product leads to the same place in the list', async () => {
  const { page } = await setUp(PAGE, { path: '?shown=40' });
  const link = page.locator('.spomet-result a').nth(35);
  await link.scrollIntoViewIfNeeded();
  const position = () => page.evaluate(() => Math.round(scrollY));
  const left = await position();
  expect(left).toBeGreaterThan(1000);
  await link.click();
  await page.waitForURL('**/products/*');
  await page.goBack();
  await expect.poll(position).toBe(left);
});

test('an odd address breaks no widget, and its first results can be reached', async () => {
  const { page } = await setUp(PAGE, { path: '?r.brand={"toString":1}&r.brand=Bolt&from=20' });
  await texts(page, '.spomet-value').toContain('{"toString":1}');
  await page.getByRole('button', { name: 'Previous' }).click();
  await texts(page, '.spomet-more').toEqual(['Load more']);
  expect(page.url()).not.toContain('from=');
});

test('a row whose record changes keeps the focus', async () => {
  const { page, engine } = await setUp(RESULTS, { path: '?q=quokka' });
  const write = async (text) => {
    await engine.replace({ base: 'q', path: 'title', text });
    await page.evaluate(() => window.search.find('quokka'));
    await texts(page, '.spomet-title').toEqual([text]);
  };
  await write('Quokka hat');
  await page.getByRole('link').focus();
  await write('Quokka cap');
  expect(await page.evaluate(() => document.activeElement.outerHTML)).toMatch(/^<a .* cap<\/a>$/);
});

test('Enter on an unchanged phrase keeps what has been loaded', async () => {
  const { page, asked } = await setUp(PAGE, { path: '?q=boots&shown=40' });
  await texts(page, '.spomet-result').toHaveLength(40);
  await page.getByRole('combobox', { name: 'Search' }).press('Enter');
  await expect.poll(() => asked.length).toBe(2);
  expect([JSON.parse(asked[1].options).limit, new URL(page.url()).search]).toEqual([
    40,
    '?q=boots&shown=40',
  ]);
});

test('editing the start of a phrase is one step of the history', async () => {
  const { page } = await setUp(PAGE, { path: '?q=boots' });
  const phrase = () => expect.poll(() => new URL(page.url()).searchParams.get('q'));
  const box = page.getByRole('combobox', { name: 'Search' });
  await box.press('Home');
  for (const [i, key] of [...'hiking '].entries()) {
    await page.keyboard.type(key);
    await phrase().toBe(`${'hiking '.slice(0, i + 1)}boots`);
  }
  await box.fill('socks');
  await phrase().toBe('socks');
  for (const before of ['hiking boots', 'boots']) {
    await page.goBack();
    await phrase().toBe(before);
  }
});

test('"Clear filters" empties the box of a facet, and the last untick does not', async () => {
  const { page } = await setUp(FACET + RESULTS);
  const [finder, bolt] = [
    page.getByRole('searchbox'),
    page.getByRole('checkbox', { name: /^Bolt/ }),
  ];
  await finder.fill('bol');
  await bolt.check();
  await bolt.uncheck();
  await bolt.check();
  expect(await finder.inputValue()).toBe('bol');
  await page.getByRole('button', { name: 'Clear filters' }).click();
  await texts(page, '.spomet-value').toHaveLength(8);
  expect(await finder.inputValue()).toBe('');
});
