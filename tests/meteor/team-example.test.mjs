import { expect, onTestFinished, test } from 'vitest';
import { onPath } from '../../scripts/processes';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { startDemo } from '../support/apps/demo.mjs';
import { expectAccessible } from '../support/apps/shop-page.mjs';

const newPage = useBrowser();

const boxOf = (page) => page.getByRole('combobox', { name: 'Search messages' });
const FOUND = [expect.stringMatching(/^[\d,]+ results?$/)];

async function search(page, phrase, status = FOUND) {
  await boxOf(page).fill(phrase);
  await boxOf(page).press('Enter');
  await expect.poll(() => page.locator('.spomet-list').getAttribute('aria-busy')).toBe('false');
  await texts(page, '.spomet-status').toEqual(status);
}

async function submit(page, label, text) {
  await page.getByRole('textbox', { name: label }).fill(text);
  await page.keyboard.press('Enter');
}

async function jumpTo(page, phrase, options) {
  await page.keyboard.press('Control+k');
  await page.keyboard.type(phrase);
  await texts(page, 'dialog [role=option] b').toEqual(options);
}

test.skipIf(!onPath('meteor'))(
  'two people use the team example',
  { timeout: 900_000 },
  async () => {
    const { url, stop } = await startDemo('team');
    onTestFinished(stop);
    const [wren, heron] = [await newPage(url), await newPage(url, { colorScheme: 'dark' })];
    await texts(wren, '.spomet-status').toEqual(['1,500 results']);
    await heron.getByLabel('You are').selectOption('Heron');
    await expectAccessible(wren);

    for (const hint of await wren.locator('.under i').allTextContents()) await search(wren, hint);
    expect(await wren.locator('.spomet-result:not(:has(.picture))').count()).toBe(0);
    await search(wren, 'merger in:leads');
    await search(heron, 'merger', ['No results for “merger”']);
    await search(heron, 'in:leads', ['“leads” is not a known value for “in:”.']);
    await boxOf(heron).fill('from:fi');
    await texts(heron, '.spomet-suggestions li').toEqual(['from:finch']);

    // A new message is the first row of both, and a like shows in both.
    for (const page of [wren, heron])
      await search(page, 'deploy from:wren on:today in:deploys', [expect.any(String)]);
    await submit(wren, 'Message', 'Quokka <b>deploy</b>');
    for (const page of [wren, heron])
      await texts(page, '.spomet-result:first-child p').toEqual(['Quokka <b>deploy</b>']);
    await heron.locator('.like').first().click();
    for (const page of [wren, heron])
      await texts(page, '.spomet-result:first-child .like').toEqual(['♥ 1']);
    await expectAccessible(heron);

    await submit(wren, 'Your new name', 'Winter Wren');
    await search(heron, 'quokka from:"Winter Wren"', ['1 result']);
    await jumpTo(heron, 'winter', [
      'Winter Wren',
      ...Array(3).fill(expect.stringContaining(' the ')),
    ]);
    await heron.keyboard.press('Escape');

    // From one keystroke to the next, no row is ever without its document.
    await heron.evaluate(() => {
      const results = Spomet.defaultSearch.results();
      window.lacking = 0;
      Package.tracker.Tracker.autorun(() =>
        results.forEach((row) => (window.lacking += !Spomet.docOf(row))),
      );
    });
    await boxOf(heron).fill('');
    await boxOf(heron).pressSequentially('quokka dep', { delay: 120 });
    await texts(heron, '.spomet-status').toEqual(['1 result']);
    expect(await heron.evaluate(() => window.lacking)).toBe(0);

    await heron.getByRole('checkbox', { name: '#deploys' }).uncheck();
    await texts(heron, '.spomet-result').toEqual([]);
    expect(
      await heron.evaluate(() => Package.mongo.Mongo.getCollection('messages').find().count()),
    ).toBe(0);

    await jumpTo(heron, 'hiring', []);
    await texts(heron, 'dialog [role=status]').toEqual(['No results for “hiring”']);
    await jumpTo(wren, 'leads budgets hiring', expect.arrayContaining(['leads']));
    await expectAccessible(wren);
    await wren.keyboard.press('Escape');
    await jumpTo(wren, 'designer', expect.arrayContaining(['Heron', 'design']));
    expect(await wren.getByRole('dialog').getByRole('group', { name: 'People' }).count()).toBe(1);
    await wren
      .getByRole('dialog')
      .getByRole('option', { name: /^Heron/ })
      .click();
    await expect.poll(() => boxOf(wren).inputValue()).toBe('from:heron');
    await texts(wren, '.about b').toEqual(Array(20).fill('Heron'));
    await jumpTo(wren, 'task 7', [expect.any(String)]);
    await wren.keyboard.press('Enter');
    await texts(wren, '.card p').toEqual([expect.stringMatching(/^Task 7,/)]);
    expect(await wren.title()).toBe(await wren.locator('.card h2').textContent());
  },
);
