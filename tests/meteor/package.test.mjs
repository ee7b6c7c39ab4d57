import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { freePort, onPath, startChild, waitFor } from '../../scripts/processes';
import { useBrowser } from '../support/browser.mjs';
import { copyProject, folderWith, run } from '../support/checkout.mjs';

const newPage = useBrowser();

test.skipIf(!onPath('meteor'))(
  'the Tinytests pass on server and client',
  { timeout: 900_000 },
  async () => {
    // Blaze needs the npm jQuery, and test-packages takes npm packages from the app that it runs in.
    const app = folderWith({ 'package.json': { private: true } });
    cpSync(join(__dirname, 'app/.meteor'), join(app, '.meteor'), { recursive: true });
    await copyProject(join(app, 'packages/spomet'));
    await run(app, 'npm', 'install', '@babel/runtime@7', 'jquery@3');
    const port = await freePort();
    const args = [
      'test-packages',
      'spomet',
      '--driver-package',
      'test-in-console',
      '--port',
      `127.0.0.1:${port}`,
      '--exclude-archs',
      'web.browser.legacy',
      '--no-release-check',
    ];
    const env = {
      ...process.env,
      NODE_ENV: undefined,
      BIND_IP: '127.0.0.1',
      MONGO_URL: `${inject('standalone')}/tinytest`,
    };
    const meteor = startChild('meteor', args, { cwd: app, env, stdio: ['ignore', 'pipe', 'pipe'] });
    onTestFinished(() => meteor.stop());
    let output = '';
    for (const stream of [meteor.process.stdout, meteor.process.stderr])
      stream.on('data', (data) => (output += data));
    await waitFor(
      'meteor',
      async () =>
        /App running at|Your application (has errors|is crashing)|Errors prevented/.test(output),
      800,
    );
    expect(output).toContain('App running at');

    const page = await newPage();
    page.on('console', (message) => (output += `${message.text()}\n`));
    await page.goto(`http://127.0.0.1:${port}`);
    await page.waitForFunction(() => window.Package?.['test-in-console']?.TEST_STATUS?.DONE, null, {
      timeout: 200_000,
    });
    const status = await page.evaluate(() => window.Package['test-in-console'].TEST_STATUS);
    expect(status.FAILURES, output).toBe(0);
    expect(output).toMatch(/S: .*: OK/);
    expect(output).toMatch(/C: .*: OK/);
  },
);
