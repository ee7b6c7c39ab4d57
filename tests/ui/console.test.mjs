import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { consoleHandler } from '../../src/create-engine';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { expectAccessible, serveShop } from '../support/apps/shop-page.mjs';
import { bases, open } from '../support/engines.mjs';

const newPage = useBrowser();

const SCRIPT = buildSync({ entryPoints: ['src/ui/console/index.ts'], bundle: true, write: false })
  .outputFiles[0].text;
const BODY = '<spomet-console url="/api/console"></spomet-console>';
const MARKUP = '<img src=x onerror=alert(1)>';

async function setUp(options) {
  const shop = await serveShop(BODY, SCRIPT, undefined, { insights: true });
  for (const phrase of ['wellies', 'boots', MARKUP])
    for (let i = 0; i < 3; i++) await shop.engine.search(phrase, { match: 'all' });
  const page = await newPage(shop.url, options);
  const press = (name) => page.getByRole('button', { name }).first().click();
  return { ...shop, page, press };
}

test.each([
  ['light', 1000],
  ['dark', 360],
])('%s and %i wide, two clicks give a missed phrase a synonym', async (colorScheme, width) => {
  const { page, press, engine } = await setUp({ colorScheme, viewport: { width, height: 700 } });
  await engine.search('', { browse: true, facets: ['colr'] });
  await texts(page, '[aria-label=Missed] button').toEqual([MARKUP, 'wellies']);
  await texts(page, '[aria-label=Unopened] button').toEqual(['boots']);
  await texts(page, '.spomet-problems li').toEqual([expect.stringMatching(/"colr".*spelling/)]);
  await texts(page, '.spomet-chart li:last-child').toEqual([
    expect.stringMatching(/9 searches, 6 missed/),
  ]);

  await press('wellies in Missed');
  await page.keyboard.type('hiking boots');
  await texts(page, '.spomet-status').toEqual([expect.stringMatching(/^hiking boots finds/)]);
  await press('Add synonym');
  await texts(page, '.spomet-rows > :first-child .spomet-reasons').toEqual([
    expect.stringContaining('wellies by a synonym'),
  ]);
  await texts(page, '[aria-label=Missed] li:last-child').toEqual(['wellieshas a rule3']);
  expect(await engine.curation.list()).toEqual([
    { id: 'wellies', synonyms: ['wellies', 'hiking boots'] },
  ]);
  expect((await engine.insights()).searches, 'trials are not counted').toBe(9);
  await expectAccessible(page);

  await press('Change wellies');
  await page.keyboard.type('gumboots\n');
  await expectAccessible(page);
  await press('Save');
  await texts(page, '[aria-label=Rules] li > div').toEqual([
    'gumboots, wellies, hiking boots find each other.',
  ]);
  expect(
    await page.evaluate(() => [document.images.length, document.documentElement.scrollWidth]),
  ).toEqual([0, width]);
});

test('results are pinned, ordered and hidden, and a removed rule can be brought back', async () => {
  const { page, press, engine } = await setUp();
  const pins = () => expect.poll(() => bases(engine, 'wellies', { count: false }));
  await press('wellies in Missed');
  for (const number of ['1005', '1007']) {
    await page.getByLabel('It should find').fill(number);
    await texts(page, '.spomet-status').toEqual([expect.stringContaining(number)]);
    await press(/^Pin /);
    await texts(page, '.spomet-status').toEqual([expect.stringContaining('wellies')]);
  }
  await pins().toEqual(['p1005', 'p1007']);
  await texts(page, '.spomet-lead').toEqual(['Pinned', 'Score 0', 'Pinned', 'Score 0']);
  await press('Change wellies');
  await press('Move up');
  await press('Save');
  await pins().toEqual(['p1007', 'p1005']);
  await press('Remove wellies');
  await pins().toEqual([]);
  await texts(page, '.spomet-message span').toEqual(['The rule “wellies” is removed.']);
  await press('Undo');
  await pins().toEqual(['p1007', 'p1005']);

  await page.getByLabel('Phrase', { exact: true }).fill('1005');
  await press(/^Hide .* 1005$/);
  await expect.poll(() => bases(engine, '1005')).not.toContain('p1005');
});

test('a bad rule stays in its form with the cause, and the counts can be erased', async () => {
  const { page, press, engine } = await setUp();
  await engine.curation.set('sofas', { synonyms: ['sofa', 'couch'] });
  await press('Change sofas');
  await page.getByLabel('Synonyms').fill('sofa');
  await press('Save');
  await texts(page, '.spomet-message span').toEqual([expect.stringContaining('two different')]);
  expect(await page.getByLabel('Synonyms').inputValue()).toBe('sofa');
  page.on('dialog', (dialog) => dialog.accept());
  await press('Erase all counts');
  await texts(page, 'figcaption b').toEqual(['0 searches']);
});

test('it shows only what its user may see, and nothing once they may not configure', async () => {
  const { page, engine, access } = await setUp();
  access.restrict = { _id: 'p5' };
  await engine.curation.set('pins', { phrase: 'pins', pin: [{ base: 'p7' }, { base: 'p5' }] });
  await page.getByLabel('Phrase', { exact: true }).fill('pins');
  await texts(page, '.spomet-title').toEqual([expect.stringMatching(/ 5$/)]);
  await texts(page, '[aria-label=Rules] q').toEqual([
    'pins',
    'default-p7',
    expect.stringMatching(/ 5$/),
  ]);
  access.configure = false;
  await texts(page, '.spomet-console').toEqual([
    expect.stringMatching(/^The server refuses the console\.[^.]*\.$/),
  ]);
});

test('the handler needs its rules, and refuses all but JSON from one who may configure', async () => {
  const engine = await open();
  expect(() => consoleHandler(engine, { configure: () => true })).toThrow(
    'restrict must be a function',
  );
  const { url, access } = await serveShop('', '');
  const statusOf = async (body, type = 'application/json') =>
    (await fetch(`${url}/api/console`, { method: 'POST', headers: { 'content-type': type }, body }))
      .status;
  const calls = ['overview', 'trial', 'rules', 'set', 'remove', 'erase'].map((action) =>
    JSON.stringify({ action, input: {} }),
  );
  const bad = [
    '{',
    '[]',
    '{"action":"constructor","input":{}}',
    '{"action":"set","input":{"id":"a","phrase":"a","pin":["x"]}}',
    ' '.repeat(200_000),
  ];
  for (const body of bad) expect(await statusOf(body), body.slice(0, 70)).toBe(400);
  expect([await statusOf(calls[0]), await statusOf(calls[0], 'text/plain')]).toEqual([200, 400]);
  access.restrict = undefined;
  expect(await statusOf('{"action":"trial","input":{"phrase":"boots"}}')).toBe(400);
  access.configure = false;
  for (const body of calls) expect(await statusOf(body)).toBe(403);
});

test('words that would find nothing as a synonym are refused', async () => {
  const { page, press, engine } = await setUp();
  await press('wellies in Missed');
  await page.keyboard.type('boots hiking');
  await press('Add synonym');
  await texts(page, '.spomet-message .spomet-error').toEqual([
    expect.stringContaining('side by side'),
  ]);
  expect(await engine.curation.list()).toEqual([]);
});

test("quick clicks all count, and undo nobody's change", async () => {
  const { page, press, engine } = await setUp();
  const hidden = async () => (await engine.curation.list())[0].hide;
  await engine.curation.set('mine', { phrase: 'boots', hide: [{ base: 'a' }] });
  await press('Change mine');
  await page.getByLabel('Phrase', { exact: true }).fill('boots');
  await texts(page, '.spomet-title').toHaveLength(10);
  await engine.curation.set('mine', { phrase: 'boots', hide: [{ base: 'a' }, { base: 'b' }] });
  await page
    .getByRole('button', { name: /^Hide / })
    .evaluateAll((all) => all.slice(0, 2).forEach((each) => each.click()));
  await expect.poll(hidden).toHaveLength(4);
  await press('Save');
  await texts(page, '.spomet-message .spomet-error').toEqual([
    expect.stringContaining('changed meanwhile'),
  ]);
  expect(await hidden()).toHaveLength(4);
  await texts(page, 'button:focus').toEqual(['Change']);
});
