import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { exportGraph } from 'terraloom';
import { example, graphOf } from '../support/graphs.ts';
import { test } from './editor.ts';

const HILL = graphOf({ hill: { type: 'landform.mountain' } }, 'hill', {
  world: { size: 6000, height: 1000 },
});

test('a dropped GeoTIFF gives the world its size, and is stored once @slow', async ({ editor, page }) => {
  await editor.button('New').click();
  await editor.drop((await exportGraph(HILL, { size: 257, format: 'tif' })).bytes, 'Peak.TIF');
  await expect(page.getByRole('dialog')).toContainText('GeoTIFF, 257 × 257, from 220 to');
  await editor.button('Import').click();
  await expect(page.locator('.caption')).toContainText(/Peak.*220 to 9\d\d m/);
  await editor.type('Label', 'Renamed');
  const saved = await editor.saved();
  expect([saved.world.size, saved.nodes.height.inputs.in]).toEqual([6000, 'heightmap']);
  await editor.reload();
  expect(await editor.saved()).toEqual(saved);
  const large = Object.entries(await editor.stored()).filter(
    ([, value]) => JSON.stringify(value).length > 20_000,
  );
  expect(large.map(([key]) => key.split(':')[0])).toEqual(['raster']);
});

test('an ambiguous file is asked about with a preview, and a damaged one is refused @slow', async ({
  editor,
  page,
}) => {
  const dialog = page.getByRole('dialog');
  const bytes = Buffer.from((await exportGraph(HILL, { size: 128, format: 'raw' })).bytes)
    .swap16()
    .subarray(0, 2 * 128 * 96);
  await editor.drop(bytes, 'old.raw');
  await expect(dialog).toContainText('RAW, 128 × 96');
  await expect(page.getByRole('combobox', { name: 'Byte order' })).toHaveValue('big');
  const picture = () => dialog.locator('canvas').evaluate((canvas) => canvas.toDataURL());
  const right = await picture();
  await page.getByRole('combobox', { name: 'Byte order' }).selectOption('little');
  await expect.poll(picture).not.toBe(right);
  await editor.button('Cancel').click();

  await editor.drop((await exportGraph(HILL, { size: 65, format: 'exr' })).bytes.subarray(0, 900), 'cut.exr');
  await expect(editor.alert).toContainText('cut off');
  await expect(editor.button('Import')).toBeDisabled();
});

test("several outputs go out as a zip with the engine's numbers, and its PNG reopens the graph @slow", async ({
  editor,
  page,
}) => {
  await editor.open(example('rts-map'), 'arena.json');
  await editor.button('Export').click();
  for (const name of ['colour', 'Markers of height'])
    await page.getByRole('checkbox', { name, exact: true }).check();
  await page.getByRole('combobox', { name: 'Engine' }).selectOption('unreal');
  await page.getByRole('combobox', { name: 'Size' }).selectOption('253');
  const { name, bytes } = await editor.downloadBy(() => editor.button('Export 3 as a zip').click());
  await expect(page.getByRole('dialog')).toContainText('Scale Z156.25');
  await editor.button('Done').click();
  const files = unzipSync(bytes);
  expect([name, ...Object.keys(files)]).toEqual([
    'arena.zip',
    'arena.png',
    'arena-colour.png',
    'arena-markers.json',
    'arena-settings.txt',
  ]);
  expect(PNG.sync.read(Buffer.from(files['arena-colour.png'])).width).toBe(253);

  await editor.button('New').click();
  await editor.drop(files['arena.png'], 'arena.png');
  await expect(editor.node('map')).toBeVisible();
  expect(await editor.saved()).toEqual(JSON.parse(example('rts-map')));
});

test('an export warns of clipping, and can be cancelled @slow', async ({ editor, page }) => {
  await editor.open(graphOf({ cone: { type: 'position.distance' } }));
  const start = () => page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
  await editor.button('Export').click();
  await editor.downloadBy(start);
  await expect(page.getByText('of the samples were clipped')).toBeVisible();

  let downloads = 0;
  page.on('download', () => downloads++);
  await editor.button('Export').click();
  await editor.type('Size', '8193');
  await start();
  await expect(page.getByRole('progressbar', { name: 'Exporting' })).toBeVisible();
  await editor.button('Cancel').click();
  await editor.saved();
  expect(downloads).toBe(1);
});

test('a lossless WebP tile is decoded in the browser @slow', async ({ editor, page }) => {
  await editor.drop(readFileSync('tests/formats/samples/tile.webp'), 'tile.webp');
  await expect(page.getByRole('dialog')).toContainText(/200.* to 900/);
});
