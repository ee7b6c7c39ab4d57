import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, beforeAll, expect, test } from 'vitest';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { folderWith, run } from '../support/apps/checkout.mjs';
import { blocksOf } from '../support/apps/docs.mjs';
import { filterAround, PHONE } from '../support/apps/filters-page.mjs';
import { CHOICES, FIRST_SHOP } from '../support/apps/products.mjs';
import { serveShop, shopAround, usePalette } from '../support/apps/shop-page.mjs';

const newPage = useBrowser();

const SHOP = `
function App() {
  const { search } = useSearch({ url: '/api', browse: true, match: 'most', syncUrl: true });
  return <>
    <SpometSearch search={search} />
    <SpometFacet search={search} attribute="brand" label="Brand" />
    <SpometRange search={search} attribute="price" label="Price" />
    <SpometSort search={search} choices={${JSON.stringify(CHOICES)}} />
    <SpometResults search={search} href={({ base }) => '/products/' + base} paging="more" />
  </>;
}`;

const FILTERS = `
const { SpometFilters, SpometTree, SpometToggle, SpometDates, SpometNear, SpometChips } = spomet;
function App() {
  const { search } = useSearch({ url: '/api', browse: true, syncUrl: true });
  return <>
    <SpometFilters search={search}>
      <SpometTree search={search} attribute="category" label="Kind" />
      <SpometToggle search={search} attribute="inStock" label="In stock" />
      <SpometDates search={search} attribute="at" label="Added" />
      <SpometNear search={search} attribute="shop" label="Distance" point={[${FIRST_SHOP}]} />
    </SpometFilters>
    <SpometChips search={search} />
    <SpometResults search={search} />
  </>;
}`;

const LATE_ROWS = `
function Row({ result }) {
  const [isDrawn, draw] = React.useState(false);
  React.useEffect(() => void setTimeout(draw, 100, true), []);
  return isDrawn && <a href="/product" style={{ display: 'block', height: 200 }}>{result.base}</a>;
}
function App() {
  const [mark, setMark] = React.useState('');
  const { search } = useSearch({ url: '/api', browse: true, syncUrl: true });
  return <>
    <button id="mark" onClick={() => setMark('!')}>Mark</button>
    <SpometFacet search={search} attribute="brand" limit={1} format={(brand) => brand + mark} />
    <SpometResults search={search} row={(result) => <Row result={result} />} />
  </>;
}`;

const ACTIVITY = `
function Shop() {
  const { search } = useSearch({ url: '/api' });
  return <><SpometSearch search={search} /><SpometResults search={search} paging="more" /></>;
}
function App() {
  const [isHidden, hide] = React.useState(false);
  return <>
    <button id="hide" onClick={() => hide(!isHidden)}>Hide</button>
    <React.Activity mode={isHidden ? 'hidden' : 'visible'}><Shop /></React.Activity>
  </>;
}`;

const OWN_ROWS = `
const Unit = React.createContext();
const Row = ({ result }) => <><h2><SpometTitle result={result} /></h2><p><SpometExcerpt result={result} /></p><i>{React.useContext(Unit)}</i></>;
function App() {
  const [limit, setLimit] = React.useState(1);
  const searching = useSearch({ url: '/api', limit });
  return <Unit.Provider value={'limit ' + limit}>
    <SpometSearch search={searching} />
    <button id="more" onClick={() => setLimit(2)}>{searching.total}</button>
    <SpometResults search={searching} paging="none" row={(result) => <Row result={result} />} />
  </Unit.Provider>;
}`;

const OWN_SORT = `
function App() {
  const [limit, setLimit] = React.useState(1);
  const { search } = useSearch({ url: '/api', browse: true, sort: { price: -1 }, limit, syncUrl: true });
  return <>
    <button id="more" onClick={() => setLimit(2)}>More</button>
    <SpometSort search={search} choices={${JSON.stringify(CHOICES)}} />
    <SpometResults search={search} paging="none" />
  </>;
}`;

const PALETTE = `
function App() {
  const row = (result) => <><SpometTitle result={result} /><b>{result.attributes.price}</b></>;
  return <SpometPalette search={useSearch({ url: '/api' })} group="brand" format={(brand) => brand.toUpperCase()}
    href="/products/:base" buttonText="Go to" row={row} />;
}`;

describe.each([18, 19])('in React %i', (version) => {
  const folder = folderWith({ 'package.json': { private: true } });
  beforeAll(() => run(folder, 'npm', 'install', `react@${version}`, `react-dom@${version}`));

  async function serve(app) {
    const contents = `import React from 'react';
      import { createRoot } from 'react-dom/client';
      import * as spomet from './src/react';
      const { useSearch, SpometSearch, SpometFacet, SpometRange, SpometSort, SpometResults, SpometPalette, SpometTitle, SpometExcerpt } = spomet;
      ${app}
      createRoot(document.getElementById('app')).render(<React.StrictMode><App /></React.StrictMode>);`;
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: '.', loader: 'jsx' },
      nodePaths: [join(folder, 'node_modules')],
      bundle: true,
      write: false,
    });
    return (await serveShop('<div id="app"></div>', outputFiles[0].text)).url;
  }
  const render = async (app) => newPage(await serve(app));

  test("the manual's sample is a page", async () => {
    const { code } = blocksOf('docs/search-page.md').find(({ language }) => language === 'tsx');
    const page = await render(`${code.replace(/^import .*'spomet\/react';/, '')}const App = Shop;`);
    await page.getByRole('checkbox', { name: /^Bolt/ }).check();
    await texts(page, '.spomet-result a').toHaveLength(20);
    expect(new URL(page.url()).search).toBe('?r.brand=Bolt');
  });

  test('the filters of a phone are made of components', async () => {
    await filterAround(await newPage(undefined, PHONE), await serve(FILTERS));
  });

  test("a facet follows its format, and a reload finds its place among the app's late rows", async () => {
    const page = await render(LATE_ROWS);
    await page.locator('#mark').click();
    await texts(page, '.spomet-value').toEqual(['Acme!']);
    await texts(page, '.spomet-result a').toHaveLength(20);
    await page.evaluate(() => scrollTo(0, 2500));
    await page.reload();
    await texts(page, '.spomet-result a').toHaveLength(20);
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(2500);
  });

  test.runIf(version >= 19)('a search goes on after an <Activity> has hidden it', async () => {
    const page = await render(ACTIVITY);
    await page.getByRole('combobox').fill('boots');
    await page.getByRole('button', { name: 'Load more' }).click();
    await texts(page, '.spomet-result').toHaveLength(40);
    await page.locator('#hide').click();
    await texts(page, '.spomet-result').toHaveLength(0);
    await page.locator('#hide').click();
    await texts(page, '.spomet-result').toHaveLength(40);
    expect(await page.getByRole('combobox').inputValue()).toBe('boots');
  });

  test('a shop page is made of components', async () => {
    await shopAround(await render(SHOP));
  });

  test("a palette lists groups of the app's rows", async () => {
    await usePalette(await render(PALETTE));
  });

  test("the user's sort outlasts a reload and a change of the hook's other options", async () => {
    const page = await render(OWN_SORT);
    await page.getByRole('combobox').selectOption('Lowest price');
    await page.reload();
    await page.locator('#more').click();
    await texts(page, '.spomet-result').toHaveLength(2);
    expect(await page.getByRole('combobox').inputValue()).toBe('Lowest price');
    expect(new URL(page.url()).search).toBe('?sort=price%3Aasc');
  });

  test("an app's rows have its context, and the search follows the hook's options", async () => {
    const page = await render(OWN_ROWS);
    await page.getByRole('combobox').fill('article 2999');
    await texts(page, '.spomet-result p mark').toEqual(['Article', '2999']);
    await texts(page, '#more').toEqual(['2000']);
    await page.locator('#more').dispatchEvent('click');
    await texts(page, '.spomet-result i').toEqual(['limit 2', 'limit 2']);
    await texts(page, '.spomet-result:first-child h2').toEqual([expect.stringMatching(/ 1999$/)]);
    expect(await page.getByRole('combobox').inputValue()).toBe('article 2999');
  });
});
