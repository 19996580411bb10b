import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { compileGraph } from 'terraloom';
import { graphOf } from '../support/graphs.ts';
import { seriousViolations } from './axe.ts';
import { test } from './editor.ts';

// It would answer for the script that the test holds back.
test.use({ serviceWorkers: 'block' });

const LAND = graphOf({
  hills: { type: 'noise.perlin', label: '<img src=x>', params: { octaves: 3 } },
  soft: { type: 'filter.smooth', inputs: { in: 'hills' } },
  smooth: { type: 'output', inputs: { in: 'soft' } },
  unwired: { type: 'filter.smooth' },
  broken: { type: 'output', inputs: { in: 'unwired' } },
  land: { type: 'math.add', params: { b: 0.25 }, inputs: { a: 'hills' } },
});

test("Export as code gives the library's code and tables, and says what failed and what was baked @slow", async ({
  editor,
  page,
}) => {
  await editor.open(LAND);
  await expect(editor.node('land')).toBeVisible();
  await editor.button('Commands').click();
  await editor.find('export as code');
  const dialog = page.getByRole('dialog', { name: 'Export as code' });
  const check = (name) => dialog.getByRole('checkbox', { name, exact: true });
  const preview = dialog.getByRole('textbox', { name: 'Code' });
  await expect(dialog.getByRole('alert')).toContainText('Node "unwired": Nothing is wired');
  await expect(editor.button('Download')).toBeDisabled();

  await check('broken').uncheck();
  await editor.type('Bake size', '33');
  await dialog.locator('summary', { hasText: '<img src=x>' }).click();
  await check('Frequency').check();
  await expect(dialog.getByRole('list', { name: 'Notes' })).toContainText(
    /Baked at 33 x 33 samples: "soft".*"hills.frequency" is not variable/,
  );
  expect(await seriousViolations(page, '[role=dialog]')).toEqual([]);
  const variables = ['seed', 'hills.frequency'];
  const shader = await compileGraph(LAND, {
    tablesFile: 'mine.glsl.bin',
    target: 'glsl',
    outputs: ['height', 'smooth'],
    variables,
    bakeSize: 33,
  });
  await expect(preview).toHaveValue(shader.code);
  const zip = unzipSync((await editor.downloadBy(() => editor.button('Download as a zip').click())).bytes);
  expect(Object.keys(zip)).toEqual(['mine.glsl', 'mine.glsl.bin']);
  expect(strFromU8(zip['mine.glsl'])).toBe(shader.code);
  expect(zip['mine.glsl.bin']).toEqual(shader.files[0].bytes);

  // The work cannot end while the language's own script is held back.
  const held = new Promise((resolve) => page.route('**/wgsl-*.js', resolve));
  await dialog.getByRole('combobox', { name: 'Language' }).selectOption('wgsl');
  await editor.button('Stop').click();
  await expect(dialog.getByRole('alert')).toHaveText('Stopped.');
  await (await held).continue();
  await editor.button('Try again').click();
  await expect(preview).toHaveValue(/fn terraloom_height/);

  await editor.type('Bake size', '257');
  await dialog.getByRole('combobox', { name: 'Language' }).selectOption('c');
  await expect(preview).toHaveValue(/The preview ends here/);
  const header = await compileGraph(LAND, {
    target: 'c',
    outputs: ['height', 'smooth'],
    variables,
    bakeSize: 257,
  });
  await editor.button('Copy').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(header.code);

  await check('smooth').uncheck();
  await expect(dialog.getByRole('textbox', { name: 'Bake size' })).toHaveCount(0);
  const { name, bytes } = await editor.downloadBy(() => editor.button('Download').click());
  expect(String(bytes)).toContain('hills_frequency');
  const plain = await compileGraph(LAND, { target: 'c', outputs: ['height'], variables });
  expect([name, String(bytes)]).toEqual(['mine.h', plain.code]);
});
