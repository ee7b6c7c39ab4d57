// What a page with all the widgets that refine must do, whether it is made of templates, elements or components.
import { expect } from 'vitest';
import { texts } from './browser.mjs';
import { FIRST_SHOP } from './products.mjs';
import { expectAccessible, PRODUCTS, status } from './shop-page.mjs';

const NOW = new Date('2026-03-29T10:00:00Z');
const timeZone = 'Europe/Berlin';

/** A phone that stands at the 21st shop, on the day on which its clocks go forward. */
export const PHONE = {
  viewport: { width: 360, height: 640 },
  timezoneId: timeZone,
  geolocation: { longitude: FIRST_SHOP[0], latitude: FIRST_SHOP[1] + 0.200_12 },
  permissions: ['geolocation'],
};

const dayOf = ({ at }) => at.toLocaleDateString('sv', { timeZone });
const stepsFrom = (number, { shop }) =>
  Math.abs(Math.round((shop[1] - FIRST_SHOP[1]) * 100) - number);

/** The page has the tree "Kind", the toggle "In stock", the dates "Added" and "Distance" from the first shop, in filters. */
export async function filterAround(page, url) {
  await page.clock.setFixedTime(NOW);
  await page.goto(url);
  await status(page, PRODUCTS);
  const fold = page.getByRole('button', { name: /^Filters/ });
  const tick = (name) => page.getByRole('checkbox', { name: new RegExp(`^${name} `) });
  expect(await tick('Clothes').isVisible()).toBe(false);
  await fold.press('Enter');

  const under = (path) => PRODUCTS.filter(({ category }) => category.startsWith(path));
  await tick('Clothes').press('Space');
  await status(page, under('Clothes'));
  await tick(`Wool`).press('Space');
  await tick('Socks').press('Space');
  await status(page, under('Clothes > Wool > Socks'));
  await texts(page, '.spomet-tree label').toEqual(
    expect.arrayContaining([
      `Packs ${under('Packs').length}`,
      `Wool ${under('Clothes > Wool').length}`,
    ]),
  );
  await page.keyboard.press('Space');
  const wool = under('Clothes > Wool');
  await status(page, wool);

  await tick('In stock').press('Space');
  const stocked = wool.filter(({ inStock }) => inStock);
  await status(page, stocked);

  const between = (first, last) =>
    stocked.filter((row) => dayOf(row) >= first && dayOf(row) <= last);
  const added = page.getByRole('combobox', { name: 'Added' });
  await added.selectOption('This month');
  await status(page, between('2026-03-01', '2026-03-31'));
  await page.getByLabel('From', { exact: true }).fill('2026-04-05');
  await texts(page, '.spomet-dates [role=alert]').toEqual(['The end is before the start.']);
  await page.getByLabel('To', { exact: true }).fill('2026-11-30');
  const dated = between('2026-04-05', '2026-11-30');
  await status(page, dated);

  await page.getByRole('combobox', { name: 'Distance' }).selectOption('Within 10 km');
  await status(
    page,
    dated.filter((row) => stepsFrom(0, row) <= 8),
  );
  await page.getByRole('button', { name: 'Use my position' }).press('Enter');
  const near = dated.filter((row) => stepsFrom(20, row) <= 8);
  await status(page, near);
  await expectAccessible(page);

  expect([...new URL(page.url()).searchParams]).toEqual([
    ['r.category', 'Clothes > Wool'],
    ['r.inStock', 'true'],
    ['min.at', '2026-04-04T22:00:00.000Z'],
    ['max.at', '2026-11-30T22:59:59.999Z'],
    ['near.shop', '13.4,52.7,10000'],
  ]);
  await page.reload();
  await status(page, near);
  await texts(page, '.spomet-fold, .spomet-chip > :first-child').toEqual([
    'Filters 4',
    'Kind: Clothes > Wool',
    'In stock',
    'Added: Apr 5, 2026 – Nov 30, 2026',
    'Distance: Within 10 km',
  ]);
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  await page.getByRole('button', { name: /^Remove Distance/ }).focus();
  for (const rows of [dated, stocked, wool, PRODUCTS]) {
    await page.keyboard.press('Enter');
    await status(page, rows);
  }
  await page.goBack();
  await status(page, wool);
  await page.setViewportSize({ width: 900, height: 640 });
  await tick('Wool').waitFor();
  expect([await fold.isVisible(), await tick('Wool').isChecked()]).toEqual([false, true]);
}
