import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import sirv from 'sirv';
import * as terraloom from 'terraloom';
import { hashesOf, readTable } from '../../scripts/frozen-cases.js';
import { CONTRACT } from '../support/graphs.ts';
import { Editor, test, withoutWebgl } from './editor.ts';

test.use({ webgl: true });

/** The shares of the middle of the viewport that look like land and like sea, and its pixels. */
async function look(page) {
  const { x, y, width, height } = await page.locator('.viewport').boundingBox();
  const { data } = PNG.sync.read(
    await page.screenshot({ clip: { x: x + 150, y: y + 45, width: width - 300, height: height - 50 } }),
  );
  const share = (matches) =>
    data.filter((red, at) => at % 4 === 0 && matches(red, data[at + 1], data[at + 2])).length /
    (data.length / 4);
  return {
    land: share((red, green, blue) => green > red && green > blue + 20),
    sea: share((red, _green, blue) => blue > red + 60),
    data,
  };
}

async function changes(page, action) {
  await expect(page.locator('.caption')).toHaveAttribute('aria-busy', 'false');
  const before = (await look(page)).data;
  await action();
  const changed = async () =>
    (await look(page)).data.filter((value, at) => Math.abs(value - before[at]) > 30).length / before.length;
  await expect.poll(changed).toBeGreaterThan(0.03);
}

test('the viewport shows the selected node in 3D, and follows water, sun and orbit', async ({
  editor,
  page,
}) => {
  await expect.poll(async () => (await look(page)).sea).toBeGreaterThan(0.1);
  expect((await look(page)).land).toBeGreaterThan(0.1);
  await editor.button('Water').click();
  await expect.poll(async () => (await look(page)).sea).toBeLessThan(0.001);
  await changes(page, () => page.getByRole('slider', { name: 'Sun direction' }).fill('70'));
  await changes(page, () => editor.drag([500, 200], [620, 240]));
  await changes(page, () => editor.select('cone'));
  await expect(page.locator('.caption')).toContainText('Cone');
});

test('a lost WebGL context recovers @slow', async ({ editor, page }) => {
  await expect.poll(async () => (await look(page)).land).toBeGreaterThan(0.1);
  await page.locator('canvas.scene').evaluate((canvas) => {
    canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
    return new Promise((resolve) => canvas.addEventListener('webglcontextlost', resolve));
  });
  await expect.poll(async () => (await look(page)).land).toBeGreaterThan(0.1);
  await changes(page, () => editor.select('cone'));
  await expect(page.locator('canvas.scene')).toBeVisible();
});

test('without WebGL the viewport shows a shaded map @slow', async ({ page, server }) => {
  await page.addInitScript(withoutWebgl);
  await page.goto(server.url);
  await expect(page.getByText('has no WebGL 2')).toBeVisible();
  await expect.poll(async () => (await look(page)).land).toBeGreaterThan(0.1);
});

test('the site and the library work from a plain host under a sub-path, and never evaluate on the main thread @slow', async ({
  page,
}) => {
  const host = createServer(sirv('dist', { dev: true }));
  await new Promise((resolve) => host.listen(0, '127.0.0.1', resolve));
  try {
    // Every node runs on WebAssembly, which workers still have.
    await page.addInitScript(() => delete globalThis.WebAssembly);
    await page.goto(`http://127.0.0.1:${host.address().port}/site/`);
    const editor = new Editor(page);
    await expect(editor.node('height').locator('footer')).toHaveText(/0\.\d\d to 0\.\d\d/);
    const result = await page.evaluate(async (text) => {
      const library = await import(new URL('../browser/index.js', location.href).href);
      return [
        crossOriginIsolated,
        typeof WebAssembly,
        [...(await library.render(library.parseGraph(text), { size: 5 })).data],
      ];
    }, JSON.stringify(CONTRACT));
    expect(result).toEqual([false, 'undefined', [...(await terraloom.render(CONTRACT, { size: 5 })).data]]);
  } finally {
    host.closeAllConnections();
    host.close();
  }
});

test('every type of node has the same bytes in the browser as in Node @slow', async ({ page }) => {
  test.setTimeout(180_000);
  const host = createServer(sirv('.', { dev: true }));
  await new Promise((resolve) => host.listen(0, '127.0.0.1', resolve));
  try {
    await page.goto(`http://127.0.0.1:${host.address().port}/public/icon.svg`);
    const frozen = Object.entries(JSON.parse(readFileSync('tests/frozen/hashes.json', 'utf8')));
    const hashes = Object.fromEntries(
      frozen.filter(([name]) => /^(defaults|first-terrain|gtp|imported)/.test(name)),
    );
    const found = await page.evaluate(async (names) => {
      const library = await import(`${location.origin}/dist/browser/index.js`);
      const entries = [];
      for (const name of names) {
        const [file, output] = name.split('#');
        const graph = library.parseGraph(await (await fetch(`/tests/frozen/${file}`)).text());
        const digest = await crypto.subtle.digest(
          'SHA-256',
          (await library.render(graph, { size: 129, output })).data,
        );
        entries.push([
          name,
          Array.from(new Uint8Array(digest, 0, 8), (byte) => byte.toString(16).padStart(2, '0')).join(''),
        ]);
      }
      return Object.fromEntries(entries);
    }, Object.keys(hashes));
    expect(found).toEqual(hashes);

    // Those files hold the nodes of the first release. The table has every version since.
    const render = async (graph, options) => ({
      data: Buffer.from(
        await page.evaluate(
          async (given) => {
            const { data } = await (
              await import(`${location.origin}/dist/browser/index.js`)
            ).render(...given);
            return [...new Uint8Array(data.buffer, data.byteOffset, data.byteLength)];
          },
          [graph, options],
        ),
      ),
    });
    for (const row of readTable().filter((given) => given.case === 'defaults')) {
      const names = Object.keys(row.hashes).filter((name) => !name.includes('.'));
      const inBrowser = await hashesOf(
        row,
        names.map((name) => ({ name })),
        { ...terraloom, render },
      );
      expect(row.hashes, `${row.type} ${row.version}`).toMatchObject(inBrowser);
    }
  } finally {
    host.closeAllConnections();
    host.close();
  }
});
