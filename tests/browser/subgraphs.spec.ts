import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './editor.ts';

test('group, enter, name ports, expose a parameter, nest, save to the library and ungroup @slow', async ({
  editor,
  page,
}) => {
  const terrain = await editor.preview('height');
  await editor.select('ridges');
  await editor.select('island', ['ControlOrMeta']);
  await page.keyboard.press('ControlOrMeta+g');
  await expect(editor.node('ridges')).toHaveCount(0);
  expect(await editor.preview('height')).toBe(terrain);

  await editor.node('group').locator('header').dblclick();
  await editor.type('Label', 'Mountains');
  await editor.type('Name of shape', 'mask');
  await editor.type('Name of out', 'land');
  await editor.select('ridges');
  await page.getByRole('slider', { name: 'Frequency' }).hover();
  await editor.button("Show Frequency on the subgraph's node").click();
  await editor.button('Group').click();
  await editor.button('Enter').click();
  await expect(page.locator('.breadcrumbs button')).toHaveText(['first-terrain', 'Mountains', 'Group']);
  await editor.select('ridges');
  await editor.type('Frequency', '7');
  await page.keyboard.press('Escape');
  await expect(page.locator('.breadcrumbs button')).toHaveCount(2);
  await editor.button('first-terrain').click();

  await expect(page.getByRole('textbox', { name: 'Frequency' })).toHaveValue('7');
  const { nodes } = await editor.saved();
  expect([nodes.group.inputs, nodes.peaks.inputs]).toEqual([{ mask: 'shape' }, { a: 'group.land' }]);
  await expect(page.locator('.react-flow__edge')).toHaveCount(13);
  const changed = await editor.preview('height');
  expect(changed).not.toBe(terrain);

  await editor.button('Save to the library').click();
  await editor.button('Ungroup').click();
  await expect(editor.node('island')).toBeVisible();
  expect(await editor.preview('height')).toBe(changed);
  await editor.reload();
  await editor.button('New').click();
  await editor.button('Mountains').click();
  await expect(page.getByRole('textbox', { name: 'Frequency' })).toHaveValue('7');
});

test('the expression dialog points at a mistake, previews, and adds a subgraph that copies out again @slow', async ({
  editor,
  page,
}) => {
  await editor.paste('(+ (fftGen 2) (sine x))');
  await expect(editor.alert).toHaveText(/Did you mean "sin"\?\s+\(\+ \(fftGen 2\) \(sine x\)\)\s+\^$/);
  await expect(editor.button('Add to graph')).toBeDisabled();
  await page.getByRole('textbox', { name: 'Expression' }).fill('fftGen(2) + sin(x) * 0.5');
  await expect(page.locator('.expression .terrain-tile')).toHaveAttribute('aria-busy', 'false');
  await editor.button('Add to graph').click();

  await editor.button('Copy as an expression').click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe('plus(fftGen(2), multiply(sin(x), 0.5))\n');
  await editor.button('Enter').click();
  await expect(page.locator('.node footer')).toHaveText(Array.from({ length: 8 }, () => / to /));
  const boxes = await page
    .locator('.node')
    .evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));
  expect(
    boxes.filter((a) =>
      boxes.some(
        (b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
      ),
    ),
  ).toEqual([]);
});

test('a dropped file of several expressions asks which, and dropped text lands at once @slow', async ({
  editor,
  page,
}) => {
  const drop = (text, name) =>
    page.locator('.react-flow__pane').evaluate(
      (pane, [content, fileName]) => {
        const dataTransfer = new DataTransfer();
        if (fileName) dataTransfer.items.add(new File([content], fileName));
        else dataTransfer.setData('text/plain', content);
        pane.dispatchEvent(
          new DragEvent('drop', {
            dataTransfer,
            bubbles: true,
            cancelable: true,
            clientX: 700,
            clientY: 420,
          }),
        );
      },
      [text, name],
    );
  await drop(readFileSync('graphs/programmes.tp', 'utf8'), 'paper.tp');
  await page.getByRole('combobox', { name: 'Which of 6' }).selectOption({ label: '7: volcanoes' });
  await editor.button('Add to graph').click();
  await expect(editor.node('programme').locator('header')).toHaveText('7: volcanoes');
  await drop('x * y');
  await expect(editor.node('programme-2')).toBeVisible();
});
