import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { parseGraph } from '../../src/index.ts';
import { accessOf, slopesOf } from '../../src/kernels/measures/access.ts';
import { newFolder, terraloom } from '../support/command.ts';
import { heights } from '../support/engine.ts';
import { correlation, span } from '../support/fields.ts';
import { example, graphOf } from '../support/graphs.ts';
import { draftOf } from '../support/landscapes.ts';

let folder;
const run = (...args) => terraloom(folder, ...args);
const text = (name) => readFileSync(join(folder, name), 'utf8');
const named = (start) => readdirSync(folder).filter((name) => name.startsWith(start));

beforeEach(() => {
  folder = newFolder();
  for (const name of ['alpine', 'dunes', 'dungeon-maze'])
    writeFileSync(join(folder, `${name}.json`), example(name));
  writeFileSync(join(folder, 'flat.json'), JSON.stringify(graphOf({ level: { type: 'math.constant' } })));
});
afterEach(() => rmSync(folder, { recursive: true }));

test('breed writes twelve graphs, named as render names a family, and the same for a seed @slow', () => {
  expect(run('breed', '-o', 'one.json', '--seed', '4').status).toBe(0);
  expect(named('one')).toEqual(
    Array.from({ length: 12 }, (_, at) => `one_${String(at + 1).padStart(2, '0')}.json`),
  );
  expect(new Set(named('one').map(text)).size).toBe(12);
  run('breed', '-o', 'two.json', '--seed', '4', '--count', '2');
  run('breed', '-o', 'three.json', '--seed', '5', '--count', '1');
  expect(named('two').map(text)).toEqual(named('one').slice(0, 2).map(text));
  expect(text('three_1.json')).not.toBe(text('one_01.json'));
  expect(run('render', 'one_03.json', '-o', 'x.png', '--size', '65', '--shaded').stderr).not.toMatch(
    /error|warning/,
  );
});

test('breed takes one parent or two, of any kind of file, and keeps what is locked @slow', async () => {
  writeFileSync(join(folder, 'hill.tp'), 'plus(fftGen(2), gauss(0.75))');
  expect(run('breed', 'hill.tp', 'dunes.json', '-o', 'cross.json', '--count', '2').status).toBe(0);
  expect(named('cross').map((name) => 'colour' in parseGraph(text(name)).nodes)).toEqual([true, true]);
  run('breed', 'alpine.json', '-o', 'child.json', '--count', '2', '--lock', 'Shape, erosion');
  const parent = await draftOf(parseGraph(text('alpine.json')));
  for (const name of named('child')) expect(await draftOf(parseGraph(text(name)))).toEqual(parent);
  expect(named('child')).toHaveLength(2);
});

test('a landscape that is evolved to be like a map has its size and relief, and is no copy @slow', async () => {
  run('render', 'alpine.json', '-o', 'place.tif', '--size', '129');
  const flags = ['--species', 'landscape', '--like', 'place.tif', '--population', '10', '--generations', '5'];
  const { status, stderr } = run('evolve', ...flags, '-o', 'like.json');
  const best = [...stderr.matchAll(/best: fitness ([\d.]+)/g)].map(([, fitness]) => Number(fitness));
  expect([status, best.length, best[4] > best[0]], stderr).toEqual([0, 5, true]);
  const [found, place] = ['like.json', 'alpine.json'].map((name) => parseGraph(text(name)));
  const [ours, theirs] = [await draftOf(found, 129), await draftOf(place, 129)];
  expect(found.world.size).toBeCloseTo(place.world.size, 0);
  const metresOf = (data, { world }) => (span(data)[1] - span(data)[0]) * world.height;
  const relief = metresOf(ours, found) / metresOf(theirs, place);
  expect(Math.abs(relief - 1)).toBeLessThan(0.2);
  expect(Math.abs(correlation(ours, theirs))).toBeLessThan(0.7);
  expect(Object.keys(found.nodes).length).toBeLessThanOrEqual(20);
});

test.each([0.3, 0.85])('a landscape is evolved to be %f accessible @slow', async (share) => {
  const flags = [
    '--accessibility',
    String(share),
    '--edge-weight',
    '0',
    '--population',
    '10',
    '--generations',
    '4',
  ];
  const { stderr } = run('evolve', '--species', 'landscape', ...flags, '-o', 'walk.json');
  const reached = Number([...stderr.matchAll(/accessible ([\d.]+)/g)].at(-1)[1]);
  expect(Math.abs(reached - share)).toBeLessThan(0.05);
  // The file that is written is the terrain that was judged, and not a finer one with other slopes.
  const graph = parseGraph(text('walk.json'));
  const slopes = slopesOf(await heights(graph, 128), graph.world.height / graph.world.size);
  expect(Math.abs(accessOf(slopes, Math.tan((25 * Math.PI) / 180)).share - reached)).toBeLessThan(0.006);
});

test.each([
  [1, ['breed', 'dungeon-maze.json', '-o', 'x.json'], /dungeon-maze.json: Only a terrain can be the parent/],
  [1, ['breed', 'missing.json', '-o', 'x.json'], /missing.json: No such file/],
  [
    1,
    ['breed', 'flat.json', '-o', 'x.json', '--count', '1', '--lock', 'erosion,colour'],
    /Only 0 different landscapes/,
  ],
  [2, ['breed', '-o', 'x.png'], /End the name in .json/],
  [2, ['breed', 'alpine.json', 'dunes.json', 'flat.json', '-o', 'x.json'], /too many arguments/],
  [2, ['breed', 'alpine.json', '-o', 'x.json', '--lock', 'shap'], /Did you mean "shape"/],
  [
    2,
    ['breed', 'alpine.json', '-o', 'x.json', '--lock', 'shape,erosion', '--lock', 'color'],
    /Leave one part free/,
  ],
  [2, ['breed', 'alpine.json', '-o', 'x.json', '--kind', 'desert'], /--kind is for a first generation/],
  [2, ['evolve', '--species', 'landscape', '-o', 'x.tp'], /end the name in .json/],
  [1, ['evolve', '--species', 'landscape', '--like', 'flat.json', '-o', 'x.json'], /no character to match/],
])('code %i for %j names the cause and writes nothing @slow', (code, args, message) => {
  const { status, stderr } = run(...args);
  expect(stderr).toMatch(message);
  expect([status, named('x')]).toEqual([code, []]);
});

test('breed does not write over a parent @slow', () => {
  writeFileSync(join(folder, 'line_1.json'), example('alpine'));
  expect(run('breed', 'line_1.json', '-o', 'line.json', '--count', '2').stderr).toMatch(
    /written over the input/,
  );
  expect([named('line'), text('line_1.json')]).toEqual([['line_1.json'], example('alpine')]);
});
