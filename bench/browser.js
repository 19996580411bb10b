import { chromium } from '@playwright/test';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { BROWSER_FLAGS, findBrowser } from '../scripts/find-browser.js';

/** Runs `measure` on the built editor, in a new profile at 1280 x 720. */
export async function withEditor(measure) {
  const host = createServer(sirv('dist/site'));
  await new Promise((resolve) => host.listen(0, '127.0.0.1', resolve));
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(`http://127.0.0.1:${host.address().port}/`);
    await page.waitForSelector('.caption[aria-busy=false] span');
    await measure(page);
  } finally {
    await browser.close();
    host.close();
  }
}
