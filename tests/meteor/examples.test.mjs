import { describe, expect, onTestFinished, test } from 'vitest';
import { onPath } from '../../scripts/processes';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { searchTheFactbook, startDemo } from '../support/apps/demo.mjs';

describe.skipIf(!onPath('meteor'))('the Meteor examples', { timeout: 900_000 }, () => {
  const newPage = useBrowser();

  async function start(example) {
    const { url, stop } = await startDemo(example);
    onTestFinished(stop);
    return url;
  }

  test('Blaze: the Factbook is searched, and a note arrives in a second window', async () => {
    const url = await start('blaze');
    const [first, second] = [await newPage(url), await newPage(url)];
    await searchTheFactbook(first);
    await second.getByRole('combobox', { name: 'Search the Factbook' }).fill('quokka');
    await texts(second, '.spomet-status').toEqual(['No results for “quokka”']);
    await first.locator('summary').click();
    await first.getByLabel('Title').fill('<img src=x onerror=alert(1)>');
    await first.getByLabel('Text').fill('Quokkas smile');
    await first.getByRole('button', { name: 'Add note' }).click();
    await texts(second, '.spomet-result > *').toEqual([
      '<img src=x onerror=alert(1)>',
      'Quokkas smile',
    ]);
  });

  test('React: each user finds their own plans, with neither Blaze nor jQuery', async () => {
    const page = await newPage(await start('react'));
    await page.getByRole('combobox', { name: 'Search the plans' }).fill('plan');
    for (const [user, titles] of [
      ['', ['Garden plan']],
      ['owner', ['Garden plan', 'Merger plan']],
      ['', ['Garden plan']],
    ]) {
      await page.locator('select').selectOption(user);
      await expect
        .poll(async () => (await page.locator('.spomet-result b').allTextContents()).sort())
        .toEqual(titles);
    }
    expect(
      await page.evaluate(() => [
        typeof window.jQuery,
        Object.keys(window.Package).filter((name) => /blaze|jquery/.test(name)),
      ]),
    ).toEqual(['undefined', []]);
  });
});
