import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { which } from './commands.js';

/** Starts Chromium for a file's tests. Gives a function that opens a page, on which any error fails the test. */
export function sharedBrowser() {
  let browser;
  beforeAll(async () => {
    const args = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
    browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? which('chromium'), args });
  });
  afterAll(() => browser?.close());
  return async () => {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    return page;
  };
}
