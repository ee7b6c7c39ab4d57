import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { onPath } from '../../scripts/processes';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import {
  browseTheFactbook,
  copiedOut,
  searchTheFactbook,
  startDemo,
} from '../support/apps/demo.mjs';
import { startMeteor } from '../support/apps/meteor.mjs';
import { expectAccessible } from '../support/apps/shop-page.mjs';

describe.skipIf(!onPath('meteor'))('the Meteor examples', { timeout: 900_000 }, () => {
  const newPage = useBrowser();

  async function startCopy(example) {
    const app = await copiedOut(example);
    return (await startMeteor(app, ['run'], `${inject('replicaSet')}/${example}`)).url;
  }

  test('Blaze, copied out: a note arrives once in a second window', async () => {
    const url = await startCopy('blaze');
    const [first, second] = [await newPage(url), await newPage(url)];
    await second.getByRole('combobox', { name: 'Search the Factbook' }).fill('quokka');
    await texts(second, '.spomet-status').toEqual(['No results for “quokka”']);
    await first.locator('summary').click();
    await first.getByLabel('Title').fill('<img src=x onerror=alert(1)>');
    await first.getByLabel('Text').fill(' ');
    await first.getByRole('button', { name: 'Add note' }).click();
    await texts(first, 'details [role=alert]').toEqual(['A note needs a title and a text.']);
    await first.getByLabel('Text').fill('Quokkas smile');
    await first.getByRole('button', { name: 'Add note' }).dblclick();
    await first.waitForTimeout(1000);
    await texts(second, '.spomet-result > *').toEqual([
      '<img src=x onerror=alert(1)>',
      'Quokkas smile',
    ]);
  });

  test('npm start serves the Blaze example, in whose console a missed phrase gets a synonym', async () => {
    const { url, stop } = await startDemo('blaze');
    onTestFinished(stop);
    await searchTheFactbook(await newPage(url));
    await browseTheFactbook(newPage, url);
    let page;
    for (let i = 0; i < 3; i++) {
      page = await newPage(url);
      await page
        .getByRole('combobox', { name: 'Search the Factbook' })
        .pressSequentially('caoutchouc', { delay: 100 });
      await texts(page, '.spomet-status').toEqual(['No results for “caoutchouc”']);
    }
    const admin = await newPage(`${url}/console`);
    await texts(admin, '.spomet-jobs li').toEqual(['facts is up to date. ']);
    await admin.getByRole('button', { name: 'caoutchouc in Missed' }).click();
    await admin.keyboard.type('rubber');
    await admin.getByRole('button', { name: 'Add synonym' }).click();
    await texts(page, '.spomet-result:first-child mark').toContain('rubber');
    await texts(admin, '[aria-label=Missed] li').toEqual(['caoutchouchas a rule3']);
    await expectAccessible(admin);
  });

  test('React, copied out: each user finds their own plans, with neither Blaze nor jQuery', async () => {
    const page = await newPage(await startCopy('react'));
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
