import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';

/** Gives a maker of pages in one Chromium. A page's uncaught error fails its test. */
export function useBrowser() {
  let browser;
  afterAll(() => browser?.close());
  return async (url, options) => {
    const chromiumSandbox = process.getuid?.() !== 0;
    browser ??= await chromium.launch({
      executablePath: process.env.CHROMIUM_PATH,
      chromiumSandbox,
    });
    const page = await browser.newPage(options);
    const errors = [];
    page.on('pageerror', (error) => {
      // Meteor 3.0.4's own test driver throws after its last test.
      if (!error.stack?.includes('test-in-console.js')) errors.push(error);
    });
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    if (url) await page.goto(url);
    return page;
  };
}

export const texts = (page, selector) =>
  expect.poll(() => page.locator(selector).allTextContents());
