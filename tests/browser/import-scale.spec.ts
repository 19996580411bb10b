import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { unzipSync } from 'fflate';
import { test } from './editor.ts';

const file = (name) => readFileSync(`tests/formats/awkward/${name}`);

test('the import dialog says what it assumed, and takes corrections @slow', async ({ editor, page }) => {
  const dialog = page.getByRole('dialog');
  await editor.button('New').click();
  await editor.drop(file('feet-plane-only.tif'), 'mesa.tif');
  await expect(dialog).toContainText('GeoTIFF, 40 × 30, from 274.321 to 426.721 m');
  await expect(dialog).toContainText(/Values are\s*assumed/);
  await page.getByRole('combobox', { name: 'Values are' }).selectOption('metres');
  await expect(dialog).toContainText('from 900 to 1400 m');
  await expect(dialog).not.toContainText('assumed');
  await editor.type('Cell width', '0');
  await expect(editor.alert).toContainText('larger than 0');
  await editor.type('Cell width', '100');
  await expect(dialog).toContainText('It covers 3.9 km by 2.9 km');
  await editor.type('Highest', '2000');
  await expect(dialog).toContainText('from 900 to 2000 m');
  await editor.button('Import').click();
  expect((await editor.saved()).world).toMatchObject({ size: 3900, height: 2000 });
});

test('tiles and sidecars are read together, and codecs load on demand @slow', async ({ editor, page }) => {
  const dialog = page.getByRole('dialog');
  await editor.button('New').click();
  for (const name of ['zstd.tif', 'lerc.tif']) {
    await editor.drop(file(name), name);
    await expect(dialog).toContainText('from 200 to 900 m');
    await editor.button('Cancel').click();
  }
  await editor.drop(file('world-file.tfw'), 'a.tfw');
  await expect(editor.alert).toContainText('Drop the two together');
  await editor.drop(file('world-file.tif'), 'a.tif');
  await expect(dialog).toContainText('does not say how large');
  await editor.drop(file('world-file.tfw'), 'a.tfw');
  await expect(dialog).toContainText('It covers 1.17 km by 870 m');
  await editor.type('Cell width', '7');

  // Another file starts with no corrections.
  await editor.dropTogether(unzipSync(file('tiles.zip')));
  await expect(dialog).toContainText('PNG, 33 × 33 in 4 tiles');
  await expect(dialog).toContainText('does not say how large');
  await editor.type('White', '600');
  await expect(dialog).toContainText('from 0 to 600 m');
  await editor.button('Import').click();
  const { world, nodes } = await editor.saved();
  expect([world.height, nodes.heightmap.label]).toEqual([600, 'land']);
});
