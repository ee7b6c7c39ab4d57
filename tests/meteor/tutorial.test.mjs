// Follows the quick start and the tutorial word for word, from `meteor create` on.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { onPath } from '../../scripts/processes';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { folderWith, run, runCommands } from '../support/apps/checkout.mjs';
import { blocksOf, sectionsOf } from '../support/apps/docs.mjs';
import { startMeteor } from '../support/apps/meteor.mjs';

const newPage = useBrowser();

/** Saves each block whose first line names a file. */
function saveFiles(app, blocks) {
  for (const { code } of blocks) {
    const [, atEnd, file] = /^\S+ (at the end of )?(\w+\/main\.\w+)/.exec(code) ?? [];
    if (file) (atEnd ? appendFileSync : writeFileSync)(join(app, file), code);
  }
}

/** Waits for a rebuild. The check may fail while the page is being replaced. */
const becomes = (check) =>
  expect.poll(() => check().catch(() => false), { timeout: 120_000, interval: 1000 }).toBe(true);

/** Gives a page of the app once it has been built with `isReady` true of it. */
async function pageWhen(url, isReady) {
  const page = await newPage();
  await becomes(() => page.goto(url).then(() => page.evaluate(isReady)));
  return page;
}

const titles = (page) => texts(page, '.spomet-title');
const status = (page) => texts(page, '.spomet-status');

describe.skipIf(!onPath('meteor'))('as a new user', { timeout: 900_000 }, () => {
  test('the quick start finds its post', async () => {
    const folder = folderWith();
    await run(folder, 'meteor', 'create', '--blaze', 'app');
    const app = join(folder, 'app');
    const { blocks } = sectionsOf('README.md').find(({ heading }) => heading === 'Quick start');
    await runCommands(app, blocks[0]);
    saveFiles(app, blocks);
    writeFileSync(join(app, 'client/main.js'), "import './main.html';");
    const { url } = await startMeteor(app, ['run'], `${inject('replicaSet')}/quick`);
    const page = await newPage(url);
    await page.getByRole('combobox').fill('braed');
    await titles(page).toEqual(['Rye bread']);
  });

  test('each step of the tutorial shows what it says', async () => {
    const [, make, search, whole, access] = sectionsOf('docs/tutorial.md');
    const folder = folderWith();
    await runCommands(folder, make.blocks[0]);
    const app = join(folder, 'shop');
    const { url } = await startMeteor(app, ['run'], `${inject('replicaSet')}/tutorial`);

    saveFiles(app, search.blocks);
    let page = await pageWhen(url, () => document.querySelector('[role=combobox]') !== null);
    await page.getByRole('combobox').fill('waterprof');
    await texts(page, '.spomet-result mark').toEqual(
      expect.arrayContaining(['Waterproof', 'waterproof']),
    );
    expect((await page.locator('.spomet-title').allTextContents()).sort()).toEqual([
      'Hiking boots',
      'Rain jacket',
    ]);

    // The page stays open. Hot module replacement updates it after each file, without loading it anew.
    const [script, ...others] = whole.blocks;
    saveFiles(app, [script]);
    await becomes(() => page.evaluate(() => Spomet.defaultSearch.getOptions().browse === true));
    saveFiles(app, others);
    await becomes(() => page.evaluate(() => getComputedStyle(document.body).maxWidth === '800px'));
    await page.getByRole('combobox', { name: 'Search the shop' }).fill('');
    await status(page).toEqual(['4 results']);
    await page.getByRole('checkbox', { name: /^Bolt/ }).check();
    await page.getByRole('combobox', { name: 'Sort by' }).selectOption('Lowest price');
    await titles(page).toEqual(['Hiking socks', 'Rubber boots']);
    await page.reload();
    await titles(page).toEqual(['Hiking socks', 'Rubber boots']);
    await page.getByRole('checkbox', { name: /^Bolt/ }).uncheck();
    await page.getByRole('combobox', { name: 'Search the shop' }).fill('hiking boots');
    await titles(page).toEqual(['Hiking boots']);

    saveFiles(app, access.blocks);
    page = await pageWhen(url, () => Meteor.callAsync('logInAs', null).then(() => true));
    await status(page).toEqual(['4 results']);
    const { code } = blocksOf('docs/tutorial.md').find(({ side }) => side === 'console');
    await page.evaluate(`(async () => {${code}})()`);
    await status(page).toEqual(['5 results']);
    const stranger = await newPage(url);
    await status(stranger).toEqual(['4 results']);
    await stranger.getByRole('combobox', { name: 'Search the shop' }).fill('velvet');
    await status(stranger).toEqual(['No results for “velvet”']);
  });
});
