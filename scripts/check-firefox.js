// Loads the built editor in Firefox, and checks that its exports have the bytes of Chromium's and of Node's.
// Playwright drives only its own build of Firefox, so this uses Puppeteer.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { launch } from 'puppeteer-core';
import sirv from 'sirv';
import { exportGraph, parseGraph } from 'terraloom';
import { BROWSER_FLAGS, findBrowser } from './find-browser.js';

const EXAMPLES = [
  ['Alpine', 'alpine', 'png'],
  ['Agent island', 'agent-island', 'png'],
  ['Underground', 'strata', 'vox'],
];

const host = createServer(sirv('dist/site'));
await once(host.listen(0, '127.0.0.1'), 'listening');
const browsers = {
  Firefox: { browser: 'firefox', executablePath: process.env.FIREFOX ?? '/usr/bin/firefox' },
  Chromium: { executablePath: findBrowser(), args: ['--no-sandbox', ...BROWSER_FLAGS] },
};

/** Runs in the page, and keeps each file in place of downloading it. */
function keepDownloads() {
  HTMLAnchorElement.prototype.click = async function () {
    globalThis.downloaded = new Uint8Array(await (await fetch(this.href)).arrayBuffer()).toBase64();
  };
}

try {
  for (const [name, options] of Object.entries(browsers)) {
    const browser = await launch({ ...options, defaultViewport: { width: 1280, height: 720 } });
    try {
      const page = await browser.newPage();
      page.setDefaultTimeout(90_000);
      const errors = [];
      page.on('pageerror', (error) => errors.push(error.message));
      await page.goto(`http://127.0.0.1:${host.address().port}/`);
      await page.evaluate(keepDownloads);
      for (const [title, file, format] of EXAMPLES) {
        await page.locator(`button[aria-label="${title}"]`).click();
        await page.waitForSelector('.caption[aria-busy=false] span');
        await page.locator('.top-bar .primary').click();
        await page.evaluate(() => delete globalThis.downloaded);
        await page.locator('.dialog .primary').click();
        const bytes = await (await page.waitForFunction(() => globalThis.downloaded)).jsonValue();
        const wanted = await exportGraph(parseGraph(readFileSync(`graphs/${file}.json`)), {
          size: 1025,
          format,
        });
        assert.ok(Buffer.from(bytes, 'base64').equals(wanted.bytes), `${file}.${format} differs in ${name}`);
        console.log(
          `${await browser.version()}: ${file}.${format} has the same ${wanted.bytes.length} bytes as in Node.`,
        );
        if (process.env.SHOTS) await page.screenshot({ path: `test-results/${name}-${file}.png` });
      }
      assert.deepEqual(errors, []);
    } finally {
      await browser.close();
    }
  }
} finally {
  host.closeAllConnections();
  host.close();
}
