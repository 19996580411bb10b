import { expect } from '@playwright/test';
import { example, graphOf } from '../support/graphs.ts';
import { test } from './editor.ts';

test('drag in a node, wire it, see the previews change, undo, reload and export', async ({
  editor,
  page,
}) => {
  const first = await editor.saved();
  expect(first).toEqual(JSON.parse(example('first-terrain')));
  const [before, upstream] = [await editor.preview('height'), await editor.preview('shape')];

  await page.getByRole('searchbox').fill('voronoi');
  await editor
    .button('Worley noise')
    .dragTo(page.locator('.react-flow__pane'), { targetPosition: { x: 380, y: 48 } });
  await editor.settled();
  await editor.drag(editor.port('worley', 'out'), editor.port('peaks', 'a'));
  await expect.poll(() => editor.preview('height')).not.toBe(before);
  const after = await editor.preview('height');
  expect(await editor.preview('shape')).toBe(upstream);

  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => editor.preview('height')).toBe(before);
  await editor.button('Redo').click();
  await expect.poll(() => editor.preview('height')).toBe(after);

  await editor.reload();
  expect(await editor.preview('height')).toBe(after);
  await editor.button('Export').click();
  const { name, bytes } = await editor.downloadBy(() =>
    page.getByRole('dialog').getByRole('button', { name: 'Export' }).click(),
  );
  expect([name, bytes.toString('latin1', 1, 4), bytes.readUInt32BE(16), bytes[24]]).toEqual([
    'first-terrain.png',
    'PNG',
    1025,
    16,
  ]);
});

test('each kind of edit is one undo step @slow', async ({ editor, page }) => {
  const states = [await editor.saved()];
  const edits = [
    () => editor.type('Sea level', '0,3'),
    () => editor.drag(editor.node('island').locator('header'), [660, 430]),
    async () => {
      await editor.select('ridges');
      const { x, y } = await page.getByRole('slider', { name: 'Gain' }).boundingBox();
      await editor.drag([x + 60, y + 8], [x + 160, y + 8]);
    },
    () => page.getByRole('combobox', { name: 'Fractal' }).selectOption('billow'),
    () => editor.type('Name', 'crests'),
    () => editor.type('Label', '<b>Mine</b>'),
    async () => {
      await editor.select('outline');
      await page.keyboard.press('Delete');
    },
    async () => {
      await editor.select('peaks');
      await editor.button('Disconnect A').click();
    },
    () => editor.button('New').click(),
  ];
  for (const edit of edits) {
    await edit();
    states.push(await editor.saved());
    expect(states.at(-1)).not.toEqual(states.at(-2));
  }
  expect(states[6]).toMatchObject({
    world: { seaLevel: 0.3 },
    nodes: { crests: { label: '<b>Mine</b>' }, island: { inputs: { a: 'crests' } } },
  });
  for (const state of states.toReversed().slice(1)) {
    await editor.button('Undo').click();
    expect(await editor.saved()).toEqual(state);
  }
  await expect(editor.button('Undo')).toBeDisabled();
});

test('a cycle is refused on wiring and on paste, naming its nodes', async ({ editor }) => {
  await editor.drag(editor.port('peaks', 'out'), editor.port('island', 'b'));
  await expect(editor.alert).toContainText('cycle: peaks → island → peaks');
  await editor.paste(
    JSON.stringify(
      graphOf({
        hen: { type: 'math.abs', inputs: { in: 'egg' } },
        egg: { type: 'math.abs', inputs: { in: 'hen' } },
      }),
    ),
  );
  await expect(editor.alert).toContainText('cycle: hen → egg → hen');
  await expect(editor.button('Undo')).toBeDisabled();
});

test('copied nodes are pasted with the wires between them', async ({ editor, page }) => {
  await editor.select('cone');
  await editor.select('outline', ['ControlOrMeta']);
  await page.keyboard.press('ControlOrMeta+c');
  await page.keyboard.press('ControlOrMeta+v');
  await expect(editor.node('outline-2')).toBeAttached();
  expect((await editor.saved()).nodes['outline-2'].inputs).toEqual({ a: 'cone-2' });
});

test('a value out of range is refused with its limits, and keys typed in a field stay there', async ({
  editor,
  page,
}) => {
  await editor.select('ridges');
  await editor.type('Octaves', '99');
  await expect(editor.alert).toContainText('Octaves: 99 is out of range; it must be from 1 to 20');
  await page.getByRole('textbox', { name: 'Octaves' }).press('Backspace');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('textbox', { name: 'Octaves' })).toHaveValue('3');
  await expect(editor.button('Undo')).toBeDisabled();
});

test('a failing node shows its error, the others their previews, and an unknown one is saved again untouched', async ({
  editor,
}) => {
  const alien = {
    type: 'future.thing',
    label: '<img src=x>',
    params: { curve: [1, 2, 3] },
    inputs: { from: 'fine' },
    position: [0, 0],
  };
  await editor.open(graphOf({ fine: { type: 'noise.perlin' }, alien }, 'alien.wear'));
  await expect(editor.node('alien')).toContainText('Unknown node type "future.thing"');
  await expect(editor.node('alien').locator('header')).toHaveText('<img src=x>');
  await expect(editor.node('height')).toContainText('Waiting for "alien"');
  await expect(editor.node('fine').locator('footer')).toHaveText(/0\.\d\d to 0\.\d\d/);
  await expect(editor.page.locator('.react-flow__edge')).toHaveCount(2);
  expect((await editor.saved()).nodes.alien).toEqual(alien);
});
