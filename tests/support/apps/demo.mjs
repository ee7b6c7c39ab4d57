import { join } from 'node:path';
import { expect } from 'vitest';
import { freePort, ROOT, startChild, waitFor } from '../../../scripts/processes';
import { texts } from './browser.mjs';
import { copyProject, folderWith, run, runCommands } from './checkout.mjs';
import { blocksOf } from './docs.mjs';
import { expectAccessible, expectInView } from './shop-page.mjs';

/** Copies an example out of the project, and sets it up as its README says. */
export async function copiedOut(example) {
  const [project, folder] = [await copyProject(folderWith()), join(folderWith(), 'copy')];
  await run(project, 'cp', '-R', `examples/${example}`, folder);
  await runCommands(folder, blocksOf(`examples/${example}/README.md`)[0]);
  return folder;
}

/** Runs `npm start` until it prints its address. */
export async function startDemo(example, env = {}) {
  const PORT = `${await freePort()}`;
  const options = {
    cwd: ROOT,
    env: { ...process.env, MONGO_URL: '', NODE_ENV: undefined, PORT, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  };
  const child = startChild('npm', ['start', '--', example], options);
  let output = '';
  for (const stream of [child.process.stdout, child.process.stderr])
    stream.on('data', (data) => (output += data));
  const over = async () => output.includes('Database:') || child.process.exitCode !== null;
  await waitFor('the demo', over, 800).catch(() => undefined);
  const url = `http://127.0.0.1:${PORT}`;
  expect(output).toContain(url);
  return { url, output, stop: () => child.stop('SIGTERM') };
}

/** What both Factbook examples must do. */
export async function searchTheFactbook(page) {
  const box = page.getByRole('combobox', { name: 'Search the Factbook' });
  // The Meteor example may still be indexing.
  await expect
    .poll(async () => {
      await box.fill('zimbabwe terrain');
      return page.locator('.spomet-title').first().textContent();
    })
    .toBe('Zimbabwe: Terrain');
  const hints = await page.locator('header i').allTextContents();
  expect(hints).not.toEqual([]);
  for (const hint of hints) {
    await box.fill('qqqqxx');
    await texts(page, '.spomet-title').toEqual([]);
    await box.fill(hint);
    await texts(page, '.spomet-status').toEqual([expect.stringMatching(/^\d+ results?$/)]);
  }
  await box.fill('');
  await box.pressSequentially('volc');
  await texts(page, '[role=option]').toContain('volcano');
  await box.pressSequentially('ano iceland');
  await texts(page, '.spomet-result:nth-child(-n + 2) .spomet-title').toEqual(
    expect.arrayContaining(['Iceland: Background', 'Iceland: Natural hazards']),
  );
  await texts(page, '.spomet-result:nth-child(-n + 2) mark').toEqual(
    expect.arrayContaining(['Iceland', 'volcanoes']),
  );

  await box.fill('volcano icelnad');
  await texts(page, '.spomet-status').toEqual([
    expect.stringContaining('Showing results for volcano iceland'),
  ]);

  await page.getByRole('button', { name: 'Clear', exact: true }).click();
  await texts(page, '.spomet-status').toEqual([expect.stringMatching(/^1,\d{3} results$/)]);
  await texts(page, '.spomet-result:first-child .spomet-title').toEqual([
    expect.stringMatching(/^China: /),
  ]);
  await page.getByRole('checkbox', { name: /^Terrain/ }).check();
  await page.getByRole('spinbutton', { name: 'Min' }).fill('1000000000');
  await page.getByRole('combobox', { name: 'Sort by' }).selectOption('Fewest people');
  await texts(page, '.spomet-title').toEqual(['India: Terrain', 'China: Terrain']);

  await texts(page, '.spomet-result small').toEqual([
    '1,251,695,584 people',
    '1,367,485,388 people',
  ]);

  await page.getByRole('link', { name: 'India: Terrain' }).click();
  await texts(page, 'h1').toEqual(['India: Terrain']);
  expect(await page.title()).toBe('India: Terrain · The World Factbook');
  await page.getByRole('combobox').fill('nepal clim');
  await page.keyboard.press('Enter');
  await texts(page, 'h1').toEqual(['Nepal: Climate']);
  await page.goBack();
  await page.goBack();
  await texts(page, '.spomet-title').toEqual(['India: Terrain', 'China: Terrain']);
}

/** The same on a phone in the Caribbean. */
export async function browseTheFactbook(newPage, url) {
  const page = await newPage(url, {
    viewport: { width: 360, height: 640 },
    geolocation: { longitude: -69, latitude: 12.2 },
    permissions: ['geolocation'],
  });
  await texts(page, '.spomet-result').toHaveLength(20);
  await expectInView(page.locator('.spomet-status'));
  await expectInView(page.locator('.spomet-link').first());

  await page.getByRole('button', { name: 'Filters' }).click();
  await page.getByRole('checkbox', { name: /^Central America/ }).check();
  await page.getByRole('checkbox', { name: /^Sint Maarten/ }).waitFor();
  await page.getByRole('combobox', { name: 'Distance' }).selectOption('Within 500 km');
  await page.getByRole('combobox', { name: 'Sort by' }).selectOption('Nearest');
  await texts(page, '.spomet-result:first-child > :not(p)').toEqual([
    expect.stringMatching(/^Curaçao: /),
    expect.stringMatching(/ people · 4 km$/),
  ]);
  await expectAccessible(page);

  const href = await page.locator('.spomet-link').first().getAttribute('href');
  await page.goto(new URL(`${href}x`, url).href);
  await texts(page, 'h1').toEqual(['There is no such entry']);
}
