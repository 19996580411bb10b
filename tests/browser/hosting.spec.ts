// The editor at other addresses than its usual one: another port, a plain-HTTP host, and a host that deploys.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { expect } from '@playwright/test';
import { serve } from '../support/command.ts';
import { CONTRACT } from '../support/graphs.ts';
import { test } from './editor.ts';

test('on another port the editor says where the projects are, and a backup brings them over @slow', async ({
  editor,
  page,
  server,
}) => {
  await editor.type('Seed', '61');
  await expect(editor.button('It may be cleared')).toBeVisible();
  await editor.button('It may be cleared').click();
  await expect(page.getByRole('dialog')).toContainText('has not agreed to keep them');
  const { name, bytes } = await editor.downloadBy(() => editor.button('Back up all').click());
  expect(name).toMatch(/^terraloom-backup-\d{4}-\d\d-\d\d\.jsonl$/);
  const other = await serve();
  try {
    await page.goto(other.url);
    const note = page.getByText('Missing projects?');
    await expect(note.getByRole('link')).toHaveAttribute('href', server.url);
    await editor.button('Dismiss the note on ports').click();
    await editor.drop(bytes, name);
    await expect(page.getByRole('listitem', { name: 'first-terrain', exact: true })).toHaveCount(2);
    await editor.choose(() => editor.button('Restore a backup').click(), bytes, name);
    await expect(page.getByText('1 was here already')).toBeVisible();
    await page.locator('li[aria-current=false] .project-picture').click();
    await expect(page.getByRole('textbox', { name: 'Seed' })).toHaveValue('61');
    await editor.reload();
    await expect(page.getByRole('textbox', { name: 'Seed' })).toHaveValue('61');
    await expect(note).toHaveCount(0);
  } finally {
    other.stop();
  }
});

test('on a plain-HTTP host, files are dropped, links and nodes are copied, and work is kept @slow', async ({
  editor,
  page,
  context,
  server,
}) => {
  // The test answers for this name itself, so no request leaves the browser.
  await context.route('http://terraloom.test/**', (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill({ path: `dist/site${pathname === '/' ? '/index.html' : pathname}` });
  });
  const secure = await context.newPage();
  await secure.goto(`${server.url}icon.svg`);
  const clipboard = () => secure.evaluate(() => navigator.clipboard.readText());
  const command = async (name) => {
    await editor.button('Commands').click();
    await editor.find(name);
  };
  await page.goto('http://terraloom.test/');
  await editor.settled();
  expect(await page.evaluate(() => isSecureContext)).toBe(false);

  await editor.drop(JSON.stringify(CONTRACT), 'hills.json');
  await editor.select('soft');
  await editor.button('Share').click();
  await editor.button('Copy the link').click();
  await expect.poll(clipboard).toMatch(/^http:\/\/terraloom\.test\/#graph=/);
  await command('Copy');
  await expect.poll(clipboard).toContain('filter.smooth');
  await command('Paste');
  await expect(editor.alert).toContainText('to paste');
  await page.keyboard.press('ControlOrMeta+v');
  await editor.reload();
  const { nodes } = await editor.saved();
  expect(Object.values(nodes).filter(({ type }) => type === 'filter.smooth')).toHaveLength(2);

  await editor.button('It may be cleared').click();
  const { bytes } = await editor.downloadBy(() => editor.button('Back up all').click());
  expect(String(bytes)).toContain('"name":"hills"');
});

const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml', '.html': 'text/html' };

/** A static host that lets browsers cache for ten minutes. `state.page` is the page that it gives out. */
async function hostOf(state) {
  const host = createServer(({ url }, response) => {
    const path = `dist/site${url === '/' || url.includes(state.lacks) ? '/index.html' : url}`;
    if (!existsSync(path)) return void response.writeHead(404).end();
    const headers = {
      'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
      'Cache-Control': 'max-age=600',
    };
    response.writeHead(200, headers).end((url === '/' && state.page) || readFileSync(path));
  });
  await once(host.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${host.address().port}/`, stop: () => host.close().closeAllConnections() };
}

test('a visit just after a deploy, with the old page still about, works offline later @slow', async ({
  editor,
  page,
}) => {
  const state = {
    page: '<script type="module" src="./assets/index-old.js"></script>',
    lacks: 'ExportDialog',
  };
  const host = await hostOf(state);
  const install = () =>
    page.evaluate(async () => {
      const { installing } = await navigator.serviceWorker.register('service-worker.js');
      while (!['activated', 'redundant'].includes(installing.state))
        await new Promise((resolve) => installing.addEventListener('statechange', resolve));
      return installing.state;
    });
  try {
    await page.route(
      '**/index-old.js',
      (route) => route.fulfill({ contentType: 'text/javascript', body: '' }),
      { times: 1 },
    );
    await page.goto(host.url);
    expect(await install()).toBe('redundant');
    state.lacks = undefined;
    expect(await install()).toBe('activated');
  } finally {
    host.stop();
  }
  await page.goto(host.url);
  await editor.settled();
  await editor.button('Export').click();
  await expect(page.getByRole('combobox', { name: 'Format' })).toBeVisible();
});
