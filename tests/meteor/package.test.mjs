import { expect, inject, test } from 'vitest';
import { onPath } from '../../scripts/processes';
import { useBrowser } from '../support/apps/browser.mjs';
import { newApp, startMeteor } from '../support/apps/meteor.mjs';

const newPage = useBrowser();

test.skipIf(!onPath('meteor'))(
  'the Tinytests pass on server and client',
  { timeout: 900_000 },
  async () => {
    // Blaze needs the npm jQuery, and test-packages takes npm packages from the app that it runs in.
    const app = await newApp({ '.meteor/packages': 'meteor-base\n' });
    const meteor = await startMeteor(
      app,
      ['test-packages', 'spomet', '--driver-package', 'test-in-console'],
      `${inject('standalone')}/tinytest`,
    );
    const page = await newPage();
    page.on('console', (message) => (meteor.output += `${message.text()}\n`));
    await page.goto(meteor.url);
    await page.waitForFunction(() => window.Package?.['test-in-console']?.TEST_STATUS?.DONE, null, {
      timeout: 200_000,
    });
    const status = await page.evaluate(() => window.Package['test-in-console'].TEST_STATUS);
    expect(status.FAILURES, meteor.output).toBe(0);
    expect(meteor.output).toMatch(/S: .*: OK/);
    expect(meteor.output).toMatch(/C: .*: OK/);
  },
);
