import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { graphFromExpression } from '../../src/index.ts';
import { newFolder, terraloom } from '../support/command.ts';
import { heights } from '../support/engine.ts';
import { example } from '../support/graphs.ts';

let folder;
const run = (...args) => terraloom(folder, ...args);
const text = (name) => readFileSync(join(folder, name), 'utf8');
const floats = (name) => new Float32Array(new Uint8Array(readFileSync(join(folder, name))).buffer);

beforeEach(() => {
  folder = newFolder();
  copyFileSync('graphs/programmes.tp', join(folder, 'paper.TP'));
  writeFileSync(join(folder, 'one.tp'), 'TP = sin(fftGen(s, 2)) + 3\r\n');
});
afterEach(() => rmSync(folder, { recursive: true }));

test('render takes a .tp file, and gives its scaled or its raw heights @slow', async () => {
  for (const output of ['height', 'raw']) {
    expect(
      run('render', 'one.tp', '-o', 'out.r32', '--size', '40', '--grid', '50', '--output', output).status,
    ).toBe(0);
    expect(floats('out.r32')).toEqual(
      await heights(graphFromExpression(text('one.tp'), { grid: 50 }), 40, { output }),
    );
    expect(floats('out.r32').every((value) => value > 2)).toBe(output === 'raw');
  }
});

test('--count writes a family, each member with the next seed @slow', async () => {
  run('render', 'one.tp', '-o', 'hill.r32', '--size', '9', '--count', '10', '--seed', '5');
  expect(readdirSync(folder).filter((name) => name.startsWith('hill'))).toHaveLength(10);
  const graph = graphFromExpression(text('one.tp'));
  expect([floats('hill_01.r32'), floats('hill_10.r32')]).toEqual([
    await heights(graph, 9, { seed: 5 }),
    await heights(graph, 9, { seed: 14 }),
  ]);
});

test.each([2, 3, 4, 5, 6, 7])('the example of programme %i is what convert makes of it @slow', (number) => {
  run('convert', 'paper.TP', '--expression', `${number}:`, '-o', 'out.json');
  expect(text('out.json')).toBe(example(`gtp-${number}`));
});

test('convert goes to a graph and back with the grid @slow', () => {
  run('convert', 'one.tp', '--grid', '450', '-o', 'a.json');
  run('convert', 'a.json', '-o', 'b.tp');
  run('convert', 'b.tp', '-o', 'c.json');
  expect([text('b.tp'), text('c.json')]).toEqual(['# (grid 450)\nplus(sin(fftGen(2)), 3)\n', text('a.json')]);
});

test('evolve gives the same programmes for a seed, and a graph of the best @slow', () => {
  const small = [
    '--population',
    '12',
    '--generations',
    '3',
    '--grid',
    '64',
    '--seed',
    '4',
    '--like',
    'one.tp',
    '--edge',
    '9',
  ];
  const { status, stderr } = run('evolve', ...small, '-o', 'a.tp', '--keep', '3');
  expect([
    status,
    stderr.match(/^Generation \d of 3/gm).length,
    text('a.tp').match(/^# fitness/gm).length,
  ]).toEqual([0, 3, 3]);
  run('evolve', ...small, '-o', 'b.json');
  run('convert', 'b.json', '-o', 'b.tp');
  expect(text('b.tp').split('\n')[1]).toBe(text('a.tp').split('\n')[1]);
});

test.each([
  [
    1,
    ['render', 'paper.TP', '-o', 'x.png'],
    /6 expressions. Choose one with --expression:\n {2}1\) 2: river beds/,
  ],
  [
    1,
    ['render', 'bad.tp', '-o', 'x.png'],
    /bad.tp: Line 1, column 5: "fftgem" is not a known name. Did you mean "fftGen"\?\n {2}sin\(fftgem\(2\)\)\n {6}\^/,
  ],
  [1, ['convert', 'hills.json', '-o', 'x.tp'], /is not a primitive/],
  [2, ['convert', 'one.tp', '-o', 'x.txt'], /End the name in .json/],
  [2, ['render', 'one.tp', '-o', 'x.png', '--grid', '2'], /from 3 to 2049/],
  [2, ['evolve', '-o', 'x.tp', '--primitives', 'plus,fftgem'], /Did you mean "fftGen"/],
  [1, ['evolve', '-o', 'x.tp', '--primitives', 'constant', '--generations', '1'], /Every programme was flat/],
])('code %i for %j names the cause and writes nothing @slow', (code, args, message) => {
  writeFileSync(join(folder, 'bad.tp'), 'sin(fftgem(2))');
  writeFileSync(join(folder, 'hills.json'), example('first-terrain'));
  const { status, stderr } = run(...args);
  expect(stderr).toMatch(message);
  expect([status, readdirSync(folder).filter((name) => name.startsWith('x'))]).toEqual([code, []]);
});
