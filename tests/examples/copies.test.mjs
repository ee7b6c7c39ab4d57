import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, ROOT, startChild, waitFor } from '../../scripts/processes';
import { run } from '../support/apps/checkout.mjs';
import { copiedOut } from '../support/apps/demo.mjs';

test('the only link in an example is packages/spomet', async () => {
  const files = (await run(ROOT, 'git', 'ls-files', '--stage', 'examples')).split('\n');
  const links = files
    .filter((line) => line.startsWith('120000'))
    .map((line) => line.split('\t')[1]);
  expect(links).toEqual(
    ['blaze', 'node', 'react', 'team'].map((name) => `examples/${name}/packages/spomet`),
  );
});

test('both Factbook examples read it alike', () => {
  expect(readFileSync('examples/node/factbook.ts', 'utf8')).toBe(
    readFileSync('examples/blaze/server/factbook.ts', 'utf8'),
  );
});

test('the Express example runs when it is copied out', { timeout: 600_000 }, async () => {
  const PORT = `${await freePort()}`;
  const options = { cwd: await copiedOut('node'), env: { ...process.env, PORT, MONGO_URL: '' } };
  const server = startChild('npm', ['start', '--silent'], {
    ...options,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  onTestFinished(() => server.stop());
  const get = (path) => fetch(`http://127.0.0.1:${PORT}/${path}`);
  const { results } = await (
    await waitFor('the example', () => get('api/search?q=nepal+climat'))
  ).json();
  expect(results[0].attributes.title).toBe('Nepal: Climate');
  expect(await (await get('spomet.js')).text()).toContain('defineElements');
});
