import { expect } from '@playwright/test';
import { graphOf } from '../support/graphs.ts';
import { test } from './editor.ts';

/** The share of a canvas or image for which `matches(red, green, blue)` holds. */
async function shareOn(canvas, matches) {
  const pixels = await canvas.evaluate((element) => {
    const context = new OffscreenCanvas(129, 129).getContext('2d');
    context.drawImage(element, 0, 0, 129, 129);
    return [...context.getImageData(0, 0, 129, 129).data];
  });
  return (
    pixels.filter((red, at) => at % 4 === 0 && matches(red, pixels[at + 1], pixels[at + 2])).length /
    (pixels.length / 4)
  );
}

test('a phase is replayed, and one with nothing to do says why @slow', async ({ editor, page }) => {
  const graph = graphOf(
    {
      coast: { type: 'agents.coastline' },
      dry: { type: 'noise.perlin' },
      sand: { type: 'agents.beach', inputs: { in: 'dry' } },
      skipped: { type: 'agents.hill', bypassed: true, inputs: { in: 'sand' } },
      shore: { type: 'output', inputs: { in: 'sand' } },
    },
    'coast',
  );
  await editor.open(graph);
  await expect(editor.node('sand')).toContainText('the map is all land');
  await editor.settled();
  await expect(page.locator('.react-flow__node', { hasText: 'the map is all land' })).toHaveCount(1);
  await editor.select('coast');
  const before = await editor.saved();
  await page.getByText('Replay the phase').click();
  const seaAt = async (time) => {
    await page.getByRole('slider', { name: 'Time' }).fill(time);
    await expect(page.locator('.replay')).toHaveAttribute('aria-busy', 'false');
    return shareOn(page.locator('.replay canvas'), (red, _green, blue) => blue > red + 40);
  };
  const most = await page.getByRole('slider', { name: 'Time' }).getAttribute('max');
  expect((await seaAt(String(most / 4))) - (await seaAt(most))).toBeGreaterThan(0.2);
  expect(await editor.saved()).toEqual(before);
});

test('a strategy map is picked from the front, kept in the graph, and shown with its bases @slow', async ({
  editor,
  page,
}) => {
  await editor.open(graphOf({ map: { type: 'strategy.map', params: { grid: 33 } } }));
  await editor.select('map');
  const before = (await editor.saved()).nodes.map.params.genome;
  await editor.button('Search for maps').click();
  const maps = page.locator('.front-maps button');
  await expect(maps.nth(3)).toBeVisible({ timeout: 60_000 });
  await expect(page.locator('.front-plot circle')).toHaveCount(await maps.count());
  await maps.nth(2).click();
  const [placement] = /\d\.\d\d/.exec(await maps.nth(2).getAttribute('title'));
  await editor.button('Done').click();
  await editor.reload();
  await expect(editor.node('map')).toContainText(`Placement ${placement}`);
  expect((await editor.saved()).nodes.map.params.genome).not.toBe(before);
  expect(
    await shareOn(editor.node('height').locator('img'), (red, green) => red > 220 && green < 80),
  ).toBeGreaterThan(0.001);
});
