import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { unzipSync } from 'fflate';
import { graphFromExpression, render } from 'terraloom';
import { test as testWithoutWebgl, testIn3d as test } from './editor.ts';

const VOLCANO = 'plus(fftGen(2), smooth(myMod(gauss(0.75), cos(fftGen(1)))))';

const summary = (editor) => editor.page.locator('.breeder code.summary');
const clipboard = (editor) => editor.page.evaluate(() => navigator.clipboard.readText());
const sample = async (graph) => [...(await render(graph, { size: 9 })).data];

/** For each candidate, the share of its picture that is land, and how wide the land is at its widest over its far end. */
const outlines = (page) =>
  page.locator('.population canvas').evaluateAll((canvases) =>
    canvases.map((canvas) => {
      const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const alphas = data.filter((_, at) => at % 4 === 3);
      const rows = Array.from(
        { length: height },
        (_, row) => alphas.subarray(row * width, (row + 1) * width).filter(Boolean).length,
      ).filter(Boolean);
      return { cover: alphas.filter(Boolean).length / alphas.length, taper: Math.max(...rows) / rows[0] };
    }),
  );

/** A map fills its picture. A block of land in perspective stands clear of the edges, and narrows into the distance. */
async function expectCandidatesIn3d(page) {
  const inPerspective = ({ cover, taper }) => cover > 0.2 && cover < 0.9 && taper > 1.5;
  await expect.poll(async () => (await outlines(page)).map(inPerspective)).toEqual(Array(12).fill(true));
}

/** In the breeder, as the only generation. */
async function startProgrammes(editor) {
  await editor.button('Programmes').click();
  await expect(summary(editor)).toBeVisible();
  await expect(editor.page.locator('.breeder [aria-busy=true]')).toHaveCount(0);
  if (await editor.button('Generation 2').isVisible()) {
    await editor.button('Forget history').click();
    await editor.page.getByRole('button', { name: 'Dismiss' }).click();
  }
  await editor.generation(1);
  await editor.button('Terrain 1').focus();
}

/** The expression of the focused terrain, with its seeds. */
async function copied(editor) {
  await editor.page.evaluate(() => navigator.clipboard.writeText(''));
  await editor.button('Copy the expression').click();
  await expect.poll(() => clipboard(editor)).not.toBe('');
  return clipboard(editor);
}

test('paste an expression, breed three generations, send one to the graph, and reload @slow', async ({
  editor,
  page,
}) => {
  await editor.button('New').click();
  await editor.paste('TP = plus(fftGen(s, 2.00),\n  smooth(myMod(gauss(s, 0.75), cos(fftGen(s, 1.00)))))');
  await expect(editor.node('height').locator('footer')).toHaveText(/0\.\d\d to [01]\.\d\d/);
  await editor.button('Breed').click();
  await editor.generation(1);
  await expect(summary(editor)).toHaveText(VOLCANO);

  for (const [number, picks] of [
    [2, [1]],
    [3, [1, 4]],
    [4, [2]],
  ]) {
    for (const pick of picks) await editor.button(`Terrain ${pick}`).click();
    const parent = await summary(editor).textContent();
    await editor.button(picks.length === 1 ? 'Mutate' : 'Cross').click();
    await editor.generation(number);
    await expect(page.locator('.cell-note', { hasText: 'Parent' })).toHaveCount(picks.length);
    await editor.button(`Terrain ${picks.length}`).click();
    await expect(summary(editor)).toHaveText(parent);
    await editor.button(`Terrain ${picks.length}`).click();
  }
  const pictures = await page
    .locator('.population canvas')
    .evaluateAll((canvases) => canvases.map((canvas) => canvas.toDataURL()));
  expect([pictures.length, new Set(pictures).size]).toEqual([12, 12]);
  await expectCandidatesIn3d(page);

  await editor.button('Terrain 7').click();
  const winner = await copied(editor);
  await editor.button('Send to graph').click();
  const picture = await editor.preview('programme-2');
  await editor.reload();
  expect(await editor.preview('programme-2')).toBe(picture);
  const graph = await editor.saved();
  graph.nodes.height.inputs.in = 'programme-2';
  expect(await sample(graph)).toEqual(await sample(graphFromExpression(winner)));
  await editor.button('Breeder').click();
  await editor.generation(4);
});

testWithoutWebgl('without WebGL the candidates are maps @slow', async ({ editor, page }) => {
  await editor.button('Breeder').click();
  await editor.generation(1);
  expect(await outlines(page)).toEqual(Array.from({ length: 12 }, () => ({ cover: 1, taper: 1 })));
});

test('the keyboard picks, breeds, goes back, branches and stars; the library is kept, exported and imported @slow', async ({
  editor,
  page,
}) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.keyboard.press('ControlOrMeta+b');
  await startProgrammes(editor);
  await press('ArrowDown', 'ArrowRight', 'Space');
  await expect(editor.button('Terrain 6')).toHaveAttribute('aria-pressed', 'true');
  const favourite = await summary(editor).textContent();
  await press('s', 'Enter');
  await editor.generation(2);
  await expect(editor.button('Star terrain 1')).toHaveAttribute('aria-pressed', 'true');
  await press('[');
  await editor.generation(1);
  await press('ArrowUp', 'Space', 'Enter');
  await editor.generation(3);
  await expect(editor.button('Generation 3')).toHaveAttribute('title', 'Bred from generation 1');

  await editor.reload();
  await press('ControlOrMeta+b');
  await editor.generation(3);
  await page.getByRole('tab', { name: 'Library' }).click();
  const names = page.getByRole('textbox', { name: 'Name in the library' });
  expect(favourite).toContain((await names.inputValue()).replace('…', ''));
  await editor.type('Name in the library', 'Mine');
  const { bytes } = await editor.downloadBy(() => editor.button('Export library').click());
  await editor.button('Remove Mine').click();
  await expect(names).toHaveCount(0);
  await editor.choose(() => editor.button('Import').click(), bytes.subarray(0, 300), 'cut.json');
  await expect(editor.alert).toContainText('cut off');
  await editor.choose(() => editor.button('Import').click(), bytes, 'library.json');
  await expect(names).toHaveValue('Mine');
  await editor.choose(
    () => editor.button('Import').click(),
    readFileSync('graphs/programmes.tp'),
    'paper.tp',
  );
  await expect(names).toHaveCount(7);
});

test('a winner is written back as one undo step, and looks in the graph as it did in the breeder @slow', async ({
  editor,
}) => {
  await editor.open({ ...graphFromExpression(VOLCANO), seed: 5 });
  await editor.select('programme');
  const before = await editor.saved();
  await editor.button('Breed').click();
  await editor.generation(1);
  expect(await sample(graphFromExpression(await copied(editor)))).toEqual(await sample(before));
  await editor.button('Terrain 5').click();
  const winner = await copied(editor);
  await editor.button('Write back').click();
  const after = await editor.saved();
  expect([after.nodes, Object.keys(after.subgraphs)]).toEqual([before.nodes, ['programme']]);
  expect(await sample(after)).toEqual(await sample(graphFromExpression(winner)));
  await editor.button('Undo').click();
  expect(await editor.saved()).toEqual(before);
});

test('ordinary nodes are bred too, and locked parameters stay @slow', async ({ editor, page }) => {
  // Its ridges have nine octaves. With three, what is left unlocked gives fewer than twelve that differ.
  await editor.open(readFileSync('tests/frozen/first-terrain.json', 'utf8'));
  await expect(editor.node('gullies')).toHaveCount(0);
  const before = await editor.saved();
  await editor.select('ridges');
  await editor.button('Breed').click();
  await editor.generation(1);
  for (const lock of ['Type', 'Frequency', 'Fractal']) await editor.button(`Lock ${lock}`).click();
  await editor.button('Terrain 1').click();
  await editor.button('Mutate').click();
  await editor.generation(2);
  await expectCandidatesIn3d(page);
  for (const place of [2, 3, 4, 5, 6]) {
    await editor.button(`Terrain ${place}`).click();
    await expect(summary(editor)).toHaveText(/^ridges: ((gain|octaves|lacunarity|seed) [\d.]+(, )?)+$/);
  }
  await page.keyboard.press('g');
  const { nodes } = await editor.saved();
  expect(nodes.ridges).not.toEqual(before.nodes.ridges);
  expect({ ...nodes, ridges: 0 }).toEqual({ ...before.nodes, ridges: 0 });
});

test('analysis shows eight executions that turn and change resolution, and generates a family @slow', async ({
  editor,
  page,
}) => {
  await editor.paste(VOLCANO);
  await editor.button('Breed').click();
  await editor.generation(1);
  await page.keyboard.press('a');
  const pictures = () =>
    page.locator('.analysis canvas').evaluateAll((canvases) => canvases.map((canvas) => canvas.toDataURL()));
  await expect.poll(async () => new Set(await pictures()).size).toBe(8);
  /** Where the last view has land: unlike its colours, the same for a coarse mesh and a fine one. */
  const cover = () =>
    page
      .locator('.analysis canvas')
      .last()
      .evaluate(
        (canvas) =>
          canvas
            .getContext('2d')
            .getImageData(0, 0, canvas.width, canvas.height)
            .data.filter((value, at) => at % 4 === 3 && value).length /
          (canvas.width * canvas.height),
      );
  await expect.poll(cover).toBeGreaterThan(0.2);
  const before = await cover();
  for (const key of ['ArrowDown', 'ArrowDown', '+', '+']) await page.keyboard.press(key);
  await expect.poll(cover).toBeGreaterThan(1.5 * before);

  await page.getByRole('combobox', { name: 'Resolution' }).selectOption('50');
  await editor.type('Members', '3');
  const files = unzipSync((await editor.downloadBy(() => editor.button('Generate').click())).bytes);
  expect(Object.keys(files)).toEqual(['terrain_1.png', 'terrain_2.png', 'terrain_3.png']);
  expect([
    Buffer.from(files['terrain_2.png']).readUInt32BE(16),
    new Set(Object.values(files).map(String)).size,
  ]).toEqual([50, 3]);
  await page.keyboard.press('Escape');
  await expect(editor.button('Terrain 1')).toBeVisible();
});

test('automatic evolution draws its curve, can be stopped, and hands over its best @slow', async ({
  editor,
  page,
}) => {
  await editor.button('Breeder').click();
  await startProgrammes(editor);
  await page.getByRole('tab', { name: 'Evolve' }).click();
  await editor.type('Generations', '5000');
  await editor.button('Start evolving').click();
  await expect(page.locator('.curve .best')).toHaveAttribute('points', /^(\S+ ){2}/);
  await editor.button('Stop, and keep the best').click();
  await editor.generation(2);
  const fitness = (await page.locator('.cell-note').allTextContents()).map(Number);
  expect([fitness.length, fitness]).toEqual([12, fitness.toSorted((a, b) => b - a)]);
  await expect(page.locator('.curve b')).toHaveText(`best ${fitness[0].toFixed(2)}`);
});

test('forgetting the history ends a search, and bringing it back keeps what was bred since @slow', async ({
  editor,
  page,
}) => {
  await editor.button('Breeder').click();
  await startProgrammes(editor);
  await editor.button('Fresh start').click();
  await editor.generation(2);
  await page.getByRole('tab', { name: 'Evolve' }).click();
  await editor.type('Generations', '5000');
  await editor.button('Start evolving').click();
  // The search's best so far are a third generation.
  await expect(editor.button('Generation 3')).toBeVisible();
  await editor.button('Forget history').click();
  await editor.generation(1);

  await editor.button('Terrain 1').click();
  await editor.button('Mutate').click();
  await editor.generation(2);
  await editor.button('Terrain 3').click();
  const bredSince = await summary(editor).textContent();
  await editor.button('Bring them back').click();
  await expect(page.locator('.generations button')).toHaveCount(5);
  await expect(summary(editor)).toHaveText(bredSince);
  for (const number of [3, 4]) {
    await editor.button(`Generation ${number}`).click();
    await expect(page.locator('.individual')).toHaveCount(12);
  }
});

test('what version 1 stored in a browser still opens @slow', async ({ editor, page }) => {
  const stored = JSON.parse(readFileSync('tests/frozen/storage.json', 'utf8'));
  await editor.store(stored);
  await editor.reload();
  // Parameters that were added since are written too.
  expect(await editor.saved()).toMatchObject(JSON.parse(stored.autosave.text));
  await editor.button('My volcano').click();
  await expect(editor.node('programme').locator('footer')).toHaveText(/ to /);
  await editor.button('Breeder').click();
  for (const number of [2, 1]) {
    await editor.generation(number);
    await expect(page.locator('.population canvas:visible')).toHaveCount(12);
    await page.keyboard.press('[');
  }
});
