// No lost work.
import { expect } from '@playwright/test';
import { CONTRACT, graphOf } from '../support/graphs.ts';
import { Editor, test } from './editor.ts';

async function crash(page) {
  const session = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent('crash'), void session.send('Page.crash').catch(() => {})]);
  await page.close();
}

async function newTab(context, url) {
  const page = await context.newPage();
  await page.goto(url);
  return new Editor(page);
}

test('projects have pictures, and are renamed, duplicated, deleted, restored and taken back in time @slow', async ({
  editor,
  page,
}) => {
  await editor.type('Seed', '5');
  await editor.reload();
  await editor.type('Seed', '6');
  await expect.poll(async () => Object.keys(await editor.stored())).toContain('picture:autosave');
  await editor.open(CONTRACT, 'hills.json');
  await expect(editor.node('hills')).toBeVisible();
  await editor.button('Projects').click();
  const card = (name) => page.getByRole('listitem', { name, exact: true });
  await expect(card('first-terrain').locator('img')).toBeVisible();
  await card('first-terrain').getByRole('textbox').fill('isle');
  await page.keyboard.press('Enter');
  await card('isle').getByRole('button', { name: 'Duplicate' }).click();
  await card('isle').getByRole('button', { name: 'Delete' }).click();
  await expect(card('isle')).toHaveCount(0);
  await editor.button('Restore isle').click();
  await card('isle').getByRole('button', { name: 'Earlier versions' }).click();
  await page.getByTitle('Go back to this version').first().click();
  await expect(page.getByRole('textbox', { name: 'Seed' })).toHaveValue('5');
  await editor.button('Projects').click();
  await editor.button('Open isle copy').click();
  await expect(page.getByRole('textbox', { name: 'Seed' })).toHaveValue('6');
});

test('a crash a second after an edit loses nothing', async ({ editor, page, context, server }) => {
  await editor.type('Seed', '31');
  await editor.type('Seed', '32');
  await page.waitForTimeout(1000);
  await crash(page);
  expect((await (await newTab(context, server.url)).saved()).seed).toBe(32);
});

test('two tabs that edit one project keep both versions, and say so @slow', async ({
  editor,
  context,
  server,
}) => {
  await editor.type('Seed', '1');
  await editor.reload();
  const second = await newTab(context, server.url);
  await second.settled();
  await editor.type('Seed', '2');
  const seeds = async () =>
    Object.values(await editor.stored())
      .flatMap(({ text }) => (text ? JSON.parse(text).seed : []))
      .toSorted();
  await expect.poll(seeds).toEqual([2]);
  await second.type('Seed', '3');
  await expect(second.alert).toContainText('another tab');
  await editor.type('Seed', '4');
  await expect.poll(seeds).toEqual([3, 4]);
});

test('full storage shows a warning with a download, until there is room again @slow', async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (globalThis.hasRoom) return put.call(this, value, key);
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await editor.type('Seed', '7');
  const warning = page.getByRole('alert').filter({ hasText: 'storage is full' });
  await expect(warning).toBeVisible();
  expect(JSON.parse((await editor.downloadBy(() => editor.button('Download').click())).bytes).seed).toBe(7);
  await page.evaluate(() => (globalThis.hasRoom = true));
  await editor.type('Seed', '8');
  await expect(warning).toHaveCount(0);
});

test('with storage blocked the editor works, and warns @slow', async ({ editor, page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(globalThis, name, {
        get() {
          throw new DOMException('', 'SecurityError');
        },
      });
  });
  await page.reload();
  await editor.settled();
  await editor.type('Seed', '9');
  await expect(page.getByRole('alert').filter({ hasText: 'storage is blocked' })).toBeVisible();
  expect(JSON.parse((await editor.downloadBy(() => editor.button('Download').click())).bytes).seed).toBe(9);
});

test('a graph that was running when the tab died reopens paused @slow', async ({
  editor,
  page,
  context,
  server,
}) => {
  await editor.open(
    graphOf({
      hills: { type: 'noise.perlin' },
      worn: { type: 'erosion.fluvial', params: { grid: 2049 }, inputs: { in: 'hills' } },
    }),
  );
  await expect(editor.node('worn').locator('footer')).toContainText('Draft');
  await expect(page.getByText('Kept in this browser')).toBeVisible();
  await crash(page);
  const again = await newTab(context, server.url);
  await expect(again.alert).toContainText('paused');
  await again.select('worn');
  expect(again.page.workers()).toEqual([]);
  await again.type('Grid', '65');
  await again.button('Resume').click();
  await again.settled();
});

test('a graph that kills every worker is paused @slow', async ({ editor, page }) => {
  await page.evaluate(() => {
    Worker.prototype.postMessage = function () {
      setTimeout(() => this.dispatchEvent(new ErrorEvent('error', { message: 'out of memory' })));
    };
  });
  await editor.type('Seed', '3');
  await expect(editor.alert).toContainText('stopped the evaluator');
  await expect(page.getByText('Kept in this browser')).toBeVisible();
  await page.reload();
  await expect(editor.button('Resume')).toBeVisible();
});

test('the site works offline after one visit @slow', async ({ editor, page, context }) => {
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await context.setOffline(true);
  await editor.reload();
  await editor.button('Export').click();
  await editor.type('Size', '129');
  const { name } = await editor.downloadBy(() =>
    page.getByRole('dialog').getByRole('button', { name: 'Export' }).click(),
  );
  expect(name).toBe('first-terrain.png');
});
