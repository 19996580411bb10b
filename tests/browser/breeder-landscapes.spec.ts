import { expect } from '@playwright/test';
import { exportGraph, render } from 'terraloom';
import { example } from '../support/graphs.ts';
import { Editor, test, testIn3d } from './editor.ts';

const tiles = (page) => page.locator('.population .individual');
const storedGenerations = async (editor) =>
  Object.entries(await editor.stored()).flatMap(([key, value]) =>
    key.startsWith('generation:') ? [value] : [],
  );

test('a landscape is picked, bred with its shape locked, and opens whole as a project; the old graph is one undo away @slow', async ({
  editor,
  page,
}) => {
  const before = await editor.saved();
  await editor.button('Breeder').click();
  await editor.generation(1);
  await expect(editor.button('Landscapes')).toHaveAttribute('aria-pressed', 'true');
  await editor.button('Terrain 3').click();
  for (const part of ['Shape', 'Erosion']) await editor.button(`Lock ${part}`).click();
  await expect(editor.button('Lock Colour')).toBeDisabled();
  await editor.button('Mutate').click();
  await editor.generation(2);
  await expect(page.locator('.generations img')).toHaveCount(2);
  await editor.button('Terrain 4').click();
  await expect(tiles(page).nth(3).locator('.terrain-tile')).toHaveAttribute('data-draft', 'false');
  const [first, second] = await storedGenerations(editor);
  const [parent, winner] = [first.genomes[2], second.genomes[3]].map((genome) => JSON.parse(genome));

  await editor.button('Open in the editor').click();
  const opened = await editor.saved();
  expect(opened).toMatchObject({ seed: winner.seed, world: winner.world });
  const sample = async (graph, output) => [...(await render(graph, { size: 9, output })).data];
  expect(await sample(opened, 'colour')).toEqual(await sample(winner, 'colour'));
  expect(await sample(opened, 'colour')).not.toEqual(await sample(parent, 'colour'));
  expect(await sample(opened, 'height')).toEqual(await sample(parent, 'height'));

  await editor.button('Undo').click();
  expect(await editor.saved()).toEqual(before);
});

testIn3d(
  'two terrains of the gallery are crossed, and a candidate is enlarged without being picked @slow',
  async ({ editor, page }) => {
    await editor.button('Breeder').click();
    await editor.button('Choose parents').click();
    await expect(page.locator('.parents')).not.toContainText(/maze/i);
    for (const name of ['Volcanic island', 'Dunes'])
      await page.locator('.parents').getByRole('button', { name, exact: true }).click();
    await editor.button('Cross').click();
    await expect(page.locator('.cell-note', { hasText: 'Parent' })).toHaveCount(2);
    await expect(tiles(page)).toHaveCount(12);

    await editor.button('Terrain 5').dblclick();
    await expect(page.locator('.close-up')).toHaveAttribute('aria-busy', 'false');
    await expect(editor.button('Pick')).toHaveAttribute('aria-pressed', 'false');
    await page.keyboard.press('ArrowRight');
    await expect(page.getByText('6 of 12')).toBeVisible();
    await page.keyboard.press('Space');
    await page.keyboard.press('Escape');
    await expect(editor.button('Terrain 6')).toHaveAttribute('aria-pressed', 'true');
    await page.keyboard.press('e');
    await expect(page.locator('.close-up canvas')).toBeVisible();
  },
);

test('a dropped heightmap is matched beside its picture, is stored once, and is there in another tab @slow', async ({
  editor,
  page,
  context,
}) => {
  const { bytes } = await exportGraph(JSON.parse(example('dunes')), { size: 129, format: 'tif' });
  await editor.button('Breeder').click();
  await editor.generation(1);
  await page.getByRole('tab', { name: 'Evolve' }).click();
  await editor.type('Population', '4');
  await editor.type('Generations', '5000');
  await editor.drop(Buffer.from('no heights'), 'broken.tif', '.breeder');
  await expect(editor.alert).toContainText('broken.tif was not matched.');
  await editor.drop(bytes, 'erg.tif', '.breeder');
  await expect(page.locator('.reference')).toContainText('To match: erg');
  await expect(page.locator('.population .cell-note').first()).toHaveText(/^0\.\d\d$/);
  await editor.button('Stop').click();
  await editor.generation(2);
  await expect.poll(async () => (await storedGenerations(editor)).length).toBe(2);
  const holders = Object.entries(await editor.stored()).filter(([, value]) =>
    JSON.stringify(value).includes('raster 129 129'),
  );
  expect(holders.map(([key]) => key)).toEqual([expect.stringMatching(/^raster:/)]);

  const other = new Editor(await context.newPage());
  await other.page.goto(page.url());
  await other.button('Breeder').click();
  await other.generation(2);
  await expect(other.page.locator('.reference canvas')).toBeVisible();
});

test('Finish leaves the programmes as they are, and sends one with erosion and colour @slow', async ({
  editor,
  page,
}) => {
  await editor.paste('plus(fftGen(2), gauss(0.75))');
  await editor.button('Breed').click();
  await editor.generation(1);
  const picture = () =>
    tiles(page)
      .first()
      .locator('canvas')
      .evaluate((canvas) => canvas.toDataURL());
  const bare = await picture();
  await page.getByRole('checkbox', { name: 'Finish' }).check();
  await expect.poll(picture).not.toEqual(bare);
  await expect(page.locator('.breeder code.summary')).toHaveText('plus(fftGen(2), gauss(0.75))');
  await editor.button('Open in the editor').click();
  const { nodes } = await editor.saved();
  expect(Object.values(nodes).map(({ type }) => type)).toEqual(
    expect.arrayContaining(['subgraph', 'erosion.fluvial']),
  );
  expect(nodes.colour.carries).toBe('colour');
});

test('landscapes evolve towards accessibility targets @slow', async ({ editor, page }) => {
  await editor.button('Breeder').click();
  await editor.generation(1);
  await page.getByRole('tab', { name: 'Evolve' }).click();
  await editor.type('Population', '6');
  await editor.type('Generations', '2');
  await editor.button('Start evolving').click();
  await editor.generation(2);
  await expect(page.locator('.curve figcaption')).toContainText('Generation 2');
  const fitness = (await page.locator('.population .cell-note').allTextContents()).map(Number);
  expect(fitness).toEqual(fitness.toSorted((a, b) => b - a));
  expect(fitness[0]).toBeGreaterThan(0.5);
});
