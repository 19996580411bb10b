// Applies the examples of docs/architecture.md to a copy of the project, and uses what they add.
import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect } from '@playwright/test';
import { newFolder, serveWith } from '../support/command.ts';
import { graphOf } from '../support/graphs.ts';
import { floatsIn } from '../support/tools.ts';
import { test as base } from './editor.ts';

const COPIED = [
  'src',
  'nodes',
  'blender',
  'graphs',
  'public',
  'scripts',
  'index.html',
  'package.json',
  'vite.config.ts',
  'tsconfig.json',
  '.oxlintrc.json',
];

const EXAMPLES = [
  ...readFileSync('docs/architecture.md', 'utf8').matchAll(
    /```(ts|diff)\n\/\/ (\S+)\n([^`]*(?:`[^`]+)*?)```/g,
  ),
];

const CALLER = `
import peak from './pictures/peak.job.ts';
import { planOutput } from './engine/render.ts';
export function peakOf(graph: Graph): Promise<unknown> {
  const { plan, source } = planOutput(graph, undefined, registry);
  return engine.prepareAndRun(plan, [source], peak, source, {});
}`;

function node(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return { stdout, stderr };
}

function extendedCopy() {
  const root = newFolder();
  for (const name of COPIED) cpSync(name, join(root, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(root, 'node_modules'));
  expect(EXAMPLES.map(([, kind]) => kind)).toEqual(['ts', 'ts', 'diff', 'ts', 'diff', 'ts']);
  for (const [, kind, name, text] of EXAMPLES) {
    const path = join(root, name);
    mkdirSync(dirname(path), { recursive: true });
    if (kind === 'ts') writeFileSync(path, text, { flag: 'wx' });
    else {
      const [, after, added] = /^ (.*\n)\+(.*\n)$/.exec(text);
      writeFileSync(path, readFileSync(path, 'utf8').replace(after, after + added));
    }
  }
  appendFileSync(join(root, 'src/index.ts'), CALLER);
  node(root, 'node_modules/typescript/bin/tsc');
  node(root, 'scripts/build.js', 'node', 'site');
  return root;
}

const test = base.extend({
  project: [
    // Playwright reads a fixture's needs from this pattern.
    // oxlint-disable-next-line no-empty-pattern
    async ({}, provide) => {
      const root = extendedCopy();
      await provide(root);
      rmSync(root, { recursive: true });
    },
    { scope: 'worker', timeout: 240_000 },
  ],
  server: [
    async ({ project }, provide) => {
      const server = await serveWith(join(project, 'dist/node/cli.js'));
      await provide(server);
      server.stop();
    },
    { scope: 'worker' },
  ],
});

const OLD = graphOf({
  x: { type: 'position.x' },
  first: { type: 'math.quantise', params: { levels: 2 }, inputs: { in: 'x' } },
  second: { type: 'math.quantise', params: { levels: 4 }, inputs: { in: 'x' } },
});

test('a node version, a format and a job work from the command line and the library @slow', ({ project }) => {
  const run = (...args) => node(project, 'dist/node/cli.js', ...args);
  const read = (name) => readFileSync(join(project, name));
  const firstRow = (file) => {
    run('render', file, '-o', 'out.r32', '--size', '6');
    return [...floatsIn(read('out.r32')).subarray(0, 6)];
  };
  writeFileSync(join(project, 'old.json'), JSON.stringify(OLD));
  expect(firstRow('old.json')).toEqual([0, 0, 0.25, 0.5, 0.75, 1]);
  run('convert', 'old.json', '-o', 'same.json');
  expect(JSON.parse(read('same.json')).version).toBe(1);
  expect(run('convert', 'old.json', '-o', 'new.json', '--upgrade').stderr).toContain('2 nodes upgraded');
  expect(JSON.parse(read('new.json'))).toMatchObject({ version: 2, nodes: { first: { version: 2 } } });
  expect(firstRow('new.json')).toEqual([0, 0.25, 0.5, 0.5, 0.75, 1]);
  const listed = (...flags) =>
    JSON.parse(run('nodes', '--json', ...flags).stdout).filter(({ type }) => type === 'math.quantise');
  expect([listed(), listed('--newest')]).toMatchObject([
    [{ version: 1, newest: 2 }],
    [{ version: 2, newest: 2 }],
  ]);

  run('render', 'new.json', '-o', 'out.csv', '--size', '3');
  expect(String(read('out.csv'))).toBe('0,400,800\n'.repeat(3));

  const program = `import { parseGraph, peakOf } from './dist/node/index.js';
    console.log(await peakOf(parseGraph(${JSON.stringify(JSON.stringify(graphOf({ a: { type: 'math.constant' } })))})));`;
  expect(node(project, '--input-type=module', '-e', program).stdout).toContain('0.5');
});

test('an old node says what is new, and Update is one undo step @slow', async ({ editor, page }) => {
  const versions = async () => {
    const { version, nodes } = await editor.saved();
    return [version, nodes.first.version, nodes.second.version];
  };
  const [offer, badges] = [
    page.getByRole('region', { name: 'Newer versions' }),
    page.locator('.node [aria-label="A newer version exists"]'),
  ];
  await editor.open(OLD);
  await expect(badges).toHaveCount(2);
  await expect(offer).toContainText('2 nodes have a newer version');
  const before = await editor.preview('first');

  await editor.select('first');
  await expect(offer).toContainText('Rounds to the nearest level');
  await editor.button('Update').click();
  await expect(badges).toHaveCount(1);
  await expect.poll(() => editor.preview('first')).not.toBe(before);
  expect(await versions()).toEqual([2, 2, undefined]);
  await editor.button('Undo').click();
  await expect.poll(() => editor.preview('first')).toBe(before);

  await editor.button('Update all').click();
  await expect(offer).toHaveCount(0);
  await editor.reload();
  expect(await versions()).toEqual([2, 2, 2]);
});

test('the palette offers only the newest version, and the export dialog the new format @slow', async ({
  editor,
  page,
}) => {
  await page.keyboard.press('Shift+A');
  await page.keyboard.type('Quantise');
  await expect(page.locator('.finder').getByRole('option', { name: /^Quantise/ })).toHaveCount(1);
  await page.keyboard.press('Enter');
  expect((await editor.saved()).nodes.quantise.version).toBe(2);

  await editor.button('Export').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('combobox', { name: 'Format' }).selectOption('csv');
  await editor.type('Size', '5');
  const { bytes } = await editor.downloadBy(() => dialog.getByRole('button', { name: 'Export' }).click());
  expect(String(bytes)).toMatch(/^(([-\d.e]+,){4}[-\d.e]+\n){5}$/);
});
