import { expect, test } from 'vitest';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { ELEMENTS } from '../support/apps/elements.mjs';
import { filterAround, PHONE } from '../support/apps/filters-page.mjs';
import { FIRST_SHOP } from '../support/apps/products.mjs';
import { expectAccessible, PRODUCTS, serveShop } from '../support/apps/shop-page.mjs';

const newPage = useBrowser();

const RESULTS = '<spomet-chips></spomet-chips><spomet-results></spomet-results>';
const RANGE = `<spomet-range attribute="price" label="Price"></spomet-range>${RESULTS}`;
const FILTERS = `<spomet-filters>
    <spomet-tree attribute="category" label="Kind"></spomet-tree>
    <spomet-toggle attribute="inStock" label="In stock"></spomet-toggle>
    <spomet-dates attribute="at" label="Added"></spomet-dates>
    <spomet-near attribute="shop" label="Distance" point="[${FIRST_SHOP}]"></spomet-near>
  </spomet-filters>${RESULTS}`;

const pageWith = async (body, html, options) =>
  newPage((await serveShop(body, ELEMENTS, html)).url, options);
const address = (page) => expect.poll(() => decodeURIComponent(new URL(page.url()).search));

test.each([
  ['light', 'ltr'],
  ['dark', 'rtl'],
])('%s and %s, the filters of a phone are made of elements', async (colorScheme, dir) => {
  const { url } = await serveShop(FILTERS, ELEMENTS, `lang="en" dir="${dir}"`);
  await filterAround(await newPage(undefined, { ...PHONE, colorScheme }), url);
});

test("a range reads the page's language, and says what it cannot read", async () => {
  const page = await pageWith(RANGE, 'lang="de"', { locale: 'en-US' });
  const [min, max] = await page.getByRole('spinbutton').all();
  await max.fill('1.000.000');
  await min.pressSequentially('12,5');
  await address(page).toBe('?min.price=12.5&max.price=1000000');
  await min.fill('1.5');
  await texts(page, '[role=alert]').toEqual(['Bitte eine Zahl wie 12.345,6 eingeben.']);
  await expectAccessible(page);
  await min.fill('2 Mio.');
  await texts(page, '[role=alert]').toEqual(['Das Minimum liegt über dem Maximum.']);
  await address(page).toBe('?min.price=12.5&max.price=1000000');
  await min.fill('0,1k');
  await min.press('ArrowUp');
  await texts(page, '.spomet-chip > :first-child').toEqual(['Price: 101 – 1.000.000']);

  await max.fill('viel');
  await page.getByRole('button', { name: 'Filter zurücksetzen' }).click();
  await texts(page, '[role=alert]').toEqual(['']);
  expect([await min.inputValue(), await max.inputValue()]).toEqual(['', '']);
});

test('a range on dates says what to use', async () => {
  const page = await pageWith('<spomet-range attribute="at"></spomet-range>');
  await page.getByText('use spometDates').waitFor();
  expect(await page.getByRole('spinbutton').count()).toBe(0);
});

test("a week begins as in the page's language, and days are those of the search's zone", async () => {
  const page = await pageWith('<spomet-dates attribute="at"></spomet-dates>', 'lang="en-GB"');
  await page.clock.setFixedTime(new Date('2026-03-01T20:00:00Z'));
  await page.evaluate(() => window.search.setOptions({ browse: true, timeZone: 'Asia/Tokyo' }));
  await page.getByRole('combobox').selectOption('This week');
  await address(page).toBe('?min.at=2026-03-01T15:00:00.000Z&max.at=2026-03-08T14:59:59.999Z');
});

test('without a point, a radius asks for the position, and a refusal is said', async () => {
  const near = '<spomet-near attribute="shop" unit="mile" radii="[2]"></spomet-near>';
  const page = await pageWith(near + RESULTS, undefined, { ...PHONE, permissions: [] });
  const radius = page.getByRole('combobox');
  await radius.selectOption('Within 2 mi');
  await texts(page, '[role=alert]').toEqual(['Your position is not available.']);
  expect(await radius.inputValue()).toBe('Any distance');
  await page.context().grantPermissions(['geolocation']);
  await radius.selectOption('Within 2 mi');
  await texts(page, '.spomet-status, .spomet-chip > :first-child').toEqual([
    'shop: Within 2 mi',
    '200 results',
  ]);
});

test('chips name a value as its facet does, and any other refinement by its attribute', async () => {
  const page = await pageWith(
    `${RESULTS}<spomet-facet attribute="brand" label="Maker"></spomet-facet>`,
  );
  await page.evaluate(() => {
    window.search.setOptions({ refine: { brand: ['<b>Bolt'], price: { max: 9 }, other: [] } });
    document.querySelector('spomet-facet').format = (brand) => brand.toUpperCase();
  });
  await texts(page, '.spomet-chip > :first-child').toEqual(['Maker: <B>BOLT', 'price: ≤ 9']);
});

test("an element's toggle reads its value as JSON", async () => {
  const page = await pageWith('<spomet-toggle attribute="inStock" value="false"></spomet-toggle>');
  await texts(page, '.spomet-count').toEqual([
    `${PRODUCTS.filter(({ inStock }) => !inStock).length}`,
  ]);
});
