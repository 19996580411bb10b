import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { newFolder, serve, terraloom } from '../support/command.ts';
import { CONTRACT } from '../support/graphs.ts';
import { Editor, test } from './editor.ts';

let folder;
test.beforeEach(() => void (folder = newFolder()));
test.afterEach(() => rmSync(folder, { recursive: true }));

test("the browser's export equals the command line's, byte for byte @slow", async ({ editor, page }) => {
  // Every type of node, summed.
  const graph = JSON.parse(readFileSync('tests/frozen/defaults.json', 'utf8'));
  let sum = 'one';
  for (const id of Object.keys(graph.nodes).filter((name) => graph.nodes[name].type === 'output')) {
    graph.nodes[id] = { type: 'math.add', inputs: { a: sum, b: graph.nodes[id].inputs.in } };
    sum = id;
  }
  graph.nodes.height = { type: 'output', inputs: { in: sum } };
  await editor.open(graph, 'all.json');
  await expect(editor.node(sum)).toBeAttached();
  // With the positions that the editor has given its nodes, since a PNG carries them.
  writeFileSync(join(folder, 'all.json'), JSON.stringify(await editor.saved()));

  for (const format of ['png', 'r16', 'r32', 'tif']) {
    await editor.button('Export').click();
    await page.getByRole('combobox', { name: 'Format' }).selectOption(format);
    if (format === 'png') await page.getByRole('combobox', { name: 'Range' }).selectOption('auto');
    await editor.type('Size', '505');
    const { name, bytes } = await editor.downloadBy(() =>
      page.getByRole('dialog').getByRole('button', { name: 'Export' }).click(),
    );
    expect(
      terraloom(folder, 'render', 'all.json', '-o', name, '--size', '505', '--range', 'auto').status,
    ).toBe(0);
    expect([name, bytes.equals(readFileSync(join(folder, name)))]).toEqual([`all.${format}`, true]);
  }
});

test('a bad file is refused with its cause and leaves the document alone; a UTF-16 one opens', async ({
  editor,
}) => {
  const before = await editor.saved();
  const text = JSON.stringify(CONTRACT, null, 2);
  for (const [content, cause] of [
    ['', 'is empty'],
    [text.slice(0, 200), 'cut off'],
    [text.replace('"version": 1', '"version": 3'), 'newer Terraloom'],
    [text.replace('"octaves": 8', '"octaves": "many"'), 'Node "hills", parameter "octaves"'],
  ]) {
    await editor.open(content);
    await expect(editor.alert).toContainText(cause);
  }
  expect(await editor.saved()).toEqual(before);
  await editor.open(Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'));
  await expect(editor.node('soft')).toBeVisible();
});

test('an autosave that cannot be read is put aside, not written over @slow', async ({ editor, page }) => {
  await editor.type('Seed', '5');
  await expect(page.getByText('Kept in this browser')).toBeVisible();
  const text = JSON.stringify({ ...CONTRACT, version: 3 });
  await editor.store({ autosave: { text, name: 'newer', served: false } });
  await page.reload();
  await expect(editor.alert).toContainText('put aside');
  expect(String((await editor.downloadBy(() => editor.button('Download it').click())).bytes)).toBe(text);
});

test('`edit FILE` opens the file, keeps unsaved edits over a reload, and saves back to it @slow', async ({
  browser,
}) => {
  const file = join(folder, 'hills.json');
  writeFileSync(file, JSON.stringify(CONTRACT));
  const server = await serve('edit', file);
  try {
    const editor = await Editor.inNewProfile(browser, server.url);
    await editor.type('Seed', '41');
    await editor.reload();
    await expect(editor.alert).toContainText('restored');
    await editor.button('Save').click();
    await expect.poll(() => JSON.parse(readFileSync(file, 'utf8')).seed).toBe(41);

    writeFileSync(file, JSON.stringify({ ...CONTRACT, seed: 77 }));
    await editor.type('Seed', '42');
    await editor.button('Save').click();
    await expect(editor.alert).toContainText('changed on disk');
    expect(JSON.parse(readFileSync(file, 'utf8')).seed).toBe(77);
    await editor.button('Write over it').click();
    await expect.poll(() => JSON.parse(readFileSync(file, 'utf8')).seed).toBe(42);

    // Another graph must not be saved over the file.
    await editor.button('New').click();
    expect(Object.keys((await editor.saved()).nodes)).toEqual(['height']);
    expect(Object.keys(JSON.parse(readFileSync(file, 'utf8')).nodes)).toContain('soft');
    await editor.page.context().close();
  } finally {
    server.stop();
  }
});
