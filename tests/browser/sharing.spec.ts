import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { render } from 'terraloom';
import { CONTRACT, graphOf } from '../support/graphs.ts';
import { Editor, test } from './editor.ts';

const MARKUP = '<img src=x onerror="document.title=1">';

test("a link opens in another profile beside that user's own work, and its words stay text @slow", async ({
  editor,
  page,
  browser,
  server,
}) => {
  const nodes = {
    ...CONTRACT.nodes,
    hills: { ...CONTRACT.nodes.hills, label: MARKUP, note: MARKUP },
    frame: { type: 'frame', note: MARKUP },
  };
  await editor.open({ ...CONTRACT, title: MARKUP, nodes });
  await expect(editor.node('hills')).toBeVisible();
  const link = await editor.link();
  const shared = await editor.saved();
  await page.close();

  const other = await Editor.inNewProfile(browser, server.url);
  await other.type('Seed', '123');
  await other.page.goto(link);
  await expect(other.node('hills')).toContainText(MARKUP);
  expect(await other.saved()).toEqual(shared);
  await other.reload();
  await other.button('Projects').click();
  await expect(other.button(`Open ${MARKUP}`)).toBeVisible();
  await expect(other.page.locator('img[src=x]')).toHaveCount(0);
  await other.button('Open first-terrain').click();
  await expect(other.node('ridges')).toBeVisible();

  await other.page.goto(link.slice(0, -20));
  await expect(other.alert).toContainText('damaged');
  expect((await other.saved()).seed).toBe(123);
  await other.page.context().close();
});

test('a graph too large for a link is offered as a file @slow', async ({ editor, page }) => {
  const sketch = createHash('shake256', { outputLength: 400_000 }).digest('base64');
  await editor.open(graphOf({ long: { type: 'noise.perlin', sketch } }));
  await expect(editor.node('long')).toBeAttached();
  await editor.button('Share').click();
  await expect(page.getByRole('dialog')).toContainText('too large for a link');
  const { bytes } = await editor.downloadBy(() => editor.button('Download the file').click());
  expect(JSON.parse(bytes).nodes.long.sketch).toBe(sketch);
});

test('Save writes back to the file that was opened, unless that has changed since', async ({
  editor,
  page,
}) => {
  // A real handle, to a file in the browser's private file system.
  await page.evaluate(async () => {
    const handle = await (
      await navigator.storage.getDirectory()
    ).getFileHandle('hills.json', { create: true });
    Object.assign(globalThis, { handle, showOpenFilePicker: async () => [handle] });
  });
  const write = (graph) =>
    page.evaluate(
      (text) => globalThis.handle.createWritable().then((stream) => new Blob([text]).stream().pipeTo(stream)),
      JSON.stringify(graph),
    );
  const seed = async () =>
    JSON.parse(await page.evaluate(async () => (await globalThis.handle.getFile()).text())).seed;
  await write(CONTRACT);
  await editor.button('Open').click();
  await expect(editor.node('hills')).toBeVisible();
  await editor.type('Seed', '41');
  await editor.button('Save').click();
  await expect(page.getByText('Saved hills.json')).toBeVisible();
  expect(await seed()).toBe(41);

  await write({ ...CONTRACT, seed: 99 });
  await editor.button('Save').click();
  await expect(editor.alert).toContainText('changed on disk');
  expect(await seed()).toBe(99);
  await editor.button('Write over it').click();
  await expect.poll(() => seed().catch(String)).toBe(41);
});

test('a version 1 link, and the projects that version 1 stored, give the terrain that they always gave', async ({
  editor,
  page,
  server,
}) => {
  const frozen = (name) => readFileSync(`tests/frozen/${name}`, 'utf8');
  const expectPeak = async () => {
    await expect(editor.node('frame')).toContainText('Imported');
    const { data } = await render(await editor.saved(), { size: 129 });
    expect(createHash('sha256').update(data).digest('hex').slice(0, 16)).toBe(
      JSON.parse(frozen('hashes.json'))['imported.json#height'],
    );
  };
  await expect(page.getByText('Kept in this browser')).toBeVisible();
  await editor.store(JSON.parse(frozen('storage-projects.json')));
  await editor.reload();
  await expect(page.getByRole('textbox', { name: 'Seed' })).toHaveValue('5');
  await editor.button('Projects').click();
  await page
    .getByRole('listitem', { name: 'peak' })
    .getByRole('button', { name: 'Earlier versions' })
    .click();
  await page.getByTitle('Go back to this version').first().click();
  await expectPeak();
  await editor.button('New').click();
  await page.goto(server.url + frozen('link.txt').trim());
  await expectPeak();
});
