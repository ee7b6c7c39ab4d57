import { once } from 'node:events';
import { buildSync } from 'esbuild';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { fill, gate, open } from '../support/engines.mjs';

const newPage = useBrowser();
const contents = `import { defineElements, HttpSearch } from './src/ui';
  window.search = new HttpSearch('', { limit: 2 });
  defineElements(() => window.search);`;
const script = buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, write: false })
  .outputFiles[0].text;
const HOSTILE = '<img src=x onerror="window.hacked=1"> markup';

/** A page with the box and the list on a real engine. A phrase in `held` waits at its gate. */
async function setUp(attributes = '', pageOptions = {}) {
  const engine = await fill(await open(), {
    a: 'maple syrup',
    b: 'maple maps',
    c: 'maple',
    d: 'mango',
    e: HOSTILE,
    f: `long ${'x'.repeat(200)}`,
    g: '图书馆',
    h: '한국',
  });
  const held = {};
  const asked = [];
  const app = express();
  app.get('/search', async ({ query }, response) => {
    asked.push(query.q);
    await held[query.q];
    await engine.search(query.q, JSON.parse(query.options)).then(
      (answer) => response.json(answer),
      ({ message }) => response.status(400).json({ message }),
    );
  });
  app.get('/suggest', async ({ query }, response) =>
    response.json((await held[query.q], await engine.suggest(query.q))),
  );
  app.get('/page.js', (_, response) => response.type('js').send(script));
  app.get('/', (_, response) =>
    response.set('content-security-policy', "style-src 'none'")
      .send(`<!doctype html><meta name="color-scheme" content="light dark"><meta name="viewport" content="width=device-width">
      <spomet-search ${attributes}></spomet-search><spomet-results></spomet-results><script src="page.js"></script>`),
  );
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const page = await newPage(`http://127.0.0.1:${server.address().port}`, pageOptions);
  return { page, box: page.getByRole('combobox'), held, asked };
}

test('the keyboard alone picks a suggestion, closes the list, clears and pages', async () => {
  const { page, box } = await setUp();
  const { keyboard } = page;
  await keyboard.press('Tab');
  await keyboard.type('map');
  await texts(page, '[role=option]').toEqual(['maple', 'maps']);
  expect(await box.getAttribute('aria-expanded')).toBe('true');
  expect(await box.getAttribute('aria-controls')).toBe(
    await page.getByRole('listbox').getAttribute('id'),
  );
  await keyboard.press('ArrowUp');
  expect(
    await page
      .locator(`#${await box.getAttribute('aria-activedescendant')}[aria-selected=true]`)
      .textContent(),
  ).toBe('maps');
  await keyboard.press('Escape');
  expect([await box.getAttribute('aria-expanded'), await box.inputValue()]).toEqual([
    'false',
    'map',
  ]);
  await keyboard.press('ArrowDown');
  await texts(page, '[role=option]').toHaveLength(2);
  for (const key of ['ArrowDown', 'Enter']) await keyboard.press(key);
  expect(await box.inputValue()).toBe('maple');
  await texts(page, 'mark').toEqual(['maple', 'maple']);
  for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Enter']) await keyboard.press(key);
  await texts(page, '.spomet-paging span').toEqual(['3–3 of 3']);
  await box.press('Escape');
  expect(await box.inputValue()).toBe('');
  await texts(page, '.spomet-result').toEqual([]);
});

test('a late answer does not replace a newer one, and the list stays meanwhile', async () => {
  const { page, box, held, asked } = await setUp();
  await box.fill('mango');
  await texts(page, 'mark').toEqual(['mango']);
  held.ma = gate();
  await box.fill('ma');
  await expect.poll(() => asked).toContain('ma');
  expect(await page.getByRole('search').getAttribute('aria-busy')).toBe('true');
  expect(await page.locator('mark').allTextContents()).toEqual(['mango']);
  await box.fill('syru');
  await texts(page, 'mark').toEqual(['syrup']);
  held.ma.open();
  await texts(page, '[role=option]').toEqual(['syrup']);
  await page.waitForTimeout(100);
  expect(await page.locator('mark, [role=option]').allTextContents()).toEqual(['syrup', 'syrup']);
});

test('indexed text and typed text show as text', async () => {
  const { page, box } = await setUp();
  await box.fill('<b>markup');
  await texts(page, '.spomet-snippet').toEqual([HOSTILE]);
  await box.fill('<u>qqq</u>');
  await texts(page, '.spomet-status').toEqual(['No results for “<u>qqq</u>”']);
  expect(
    await page.evaluate(() => [window.hacked, document.querySelectorAll('img, u').length]),
  ).toEqual([undefined, 0]);
});

test('with instant=false it searches on submit only, and an error is shown', async () => {
  const { page, box, asked } = await setUp('instant="false" button-text="Go" placeholder="Fruit"');
  await page.getByRole('combobox', { name: 'Fruit' }).fill('man');
  await texts(page, '[role=option]').toEqual(['mango']);
  expect(asked).toEqual([]);
  await page.getByRole('button', { name: 'Go' }).click();
  await texts(page, 'mark').toEqual(['mango']);
  await page.evaluate(() => window.search.setOptions({ language: 'elvish' }));
  await texts(page, '.spomet-error').toEqual([expect.stringContaining('"elvish"')]);
  await page.evaluate(() => window.search.find('from the app'));
  expect(await box.inputValue()).toBe('from the app');
});

test('half-composed text is not searched, and its Enter does not submit', async () => {
  const { page, box, asked } = await setUp();
  await box.focus();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.imeSetComposition', {
    text: 'tushu',
    selectionStart: 5,
    selectionEnd: 5,
  });
  await box.dispatchEvent('keydown', { key: 'Enter', isComposing: true });
  await page.waitForTimeout(200);
  await devtools.send('Input.insertText', { text: '图书' });
  await texts(page, 'mark').toEqual(['图书']);
  expect(asked).toEqual(['图书']);
});

test('Korean is searched while it is composed', async () => {
  const { page, box } = await setUp();
  await box.focus();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.imeSetComposition', {
    text: '하',
    selectionStart: 1,
    selectionEnd: 1,
  });
  await texts(page, '.spomet-result').toEqual(['한국']);
});

test('a phrase keeps its own direction, and an arrow key that moves the caret leaves the options', async () => {
  const { page, box } = await setUp();
  await page.evaluate(() => (document.dir = 'rtl'));
  await box.fill('"maple syrup" ma');
  expect(await box.evaluate((input) => getComputedStyle(input).direction)).toBe('ltr');
  await box.fill('man');
  await texts(page, '[role=option]').toEqual(['mango']);
  for (const key of ['ArrowDown', 'ArrowLeft', 'Enter']) await box.press(key);
  expect(await box.inputValue()).toBe('man');
});

test('on a dark phone it is dark, takes taps, and neither jumps nor overflows', async () => {
  const { page, box } = await setUp('', {
    viewport: { width: 320, height: 600 },
    colorScheme: 'dark',
    hasTouch: true,
    isMobile: true,
  });
  const places = () =>
    Promise.all(
      ['.spomet-input', '.spomet-submit', '.spomet-status'].map((part) =>
        page.locator(part).boundingBox(),
      ),
    );
  const before = await places();
  await box.fill('lon');
  await texts(page, '.spomet-status').toEqual(['1 result']);
  await page.getByRole('option').tap();
  expect(await box.inputValue()).toBe('long');
  expect(await places()).toEqual(before);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  expect(await box.evaluate((input) => getComputedStyle(input).color)).toBe('rgb(255, 255, 255)');
  await page.getByRole('button', { name: 'Clear' }).tap();
  await texts(page, '.spomet-result').toEqual([]);
});
