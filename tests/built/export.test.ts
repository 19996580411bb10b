import { linkSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { newFolder, terraloom } from '../support/command.ts';
import { largestDifference, span } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';
import { floatsIn } from '../support/tools.ts';

const GRAPH = JSON.stringify(
  graphOf({ land: { type: 'shaping.formula', params: { formula: '0.25 * x + 0.5 * y' } } }),
);

let folder;
const run = (line) => terraloom(folder, ...line.split(' '));
const at = (name) => join(folder, name);
const floats = (name) => floatsIn(readFileSync(at(name)));
const grid = (width, height, valueAt) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (__, x) => valueAt(x, y)));

function writeAsc(name, rows) {
  const header = `ncols ${rows[0].length}\nnrows ${rows.length}\nxllcorner 0\nyllcorner 0\ncellsize 30\n`;
  writeFileSync(at(name), header + rows.map((row) => row.join(' ')).join('\n'));
}

beforeEach(() => {
  folder = newFolder();
  writeFileSync(at('g.json'), GRAPH);
  writeAsc(
    'strip.asc',
    grid(128, 32, (x, y) => 200 + 2 * x + 9 * y),
  );
});
afterEach(() => rmSync(folder, { recursive: true }));

describe('oblongs @slow', () => {
  test('render takes a size of two sides, and a region', () => {
    run('render g.json -o a.r32 --size 5x3');
    run('render g.json -o b.r32 --size 5 --region 0.5,0,0.25,0.5');
    expect([...floats('a.r32')]).toEqual(grid(5, 3, (x, y) => x / 16 + (y + 1) / 8).flat());
    expect([...floats('b.r32')]).toEqual(grid(3, 5, (x, y) => 1 / 8 + x / 32 + y / 16).flat());
    for (const flag of ['--size 5x', '--size 5x5x5', '--region 0,0', '--region 0,0,1,0', '--kit --shaded'])
      expect([flag, run(`render g.json -o c.png ${flag}`).status]).toEqual([flag, 2]);
  });

  test('an import is rendered as its oblong, unless one size asks for a square', () => {
    expect(run('render strip.asc -o a.r16').stderr).toMatch(/^(?![^]*warning: The imported)[^]*1025 x 251/);
    expect(run('render strip.asc -o a.r16 --size 128').stderr).toMatch(
      /76% of the export is added land.*--region import[^]*128 x 128/,
    );
    expect(run('render strip.asc -o a.r16 --size 128 --region import').stderr).toMatch(
      /Wrote a.r16: 128 x 32/,
    );
  });

  test('convert resamples the whole map, and says what an engine needs added', () => {
    run('convert strip.asc -o a.r32 --size 64x16');
    const plane = grid(64, 16, (x, y) => 200 + (254 * x) / 63 + (279 * y) / 15).flat();
    expect(largestDifference(floats('a.r32'), plane)).toBeLessThan(0.7);
    expect(run('convert strip.asc -o a --preset unity').stderr).toMatch(
      /Unity needs a square, so land is added: 1440 m to the north and 1440 m to the south[^]*width and length: 3810/,
    );
    expect(run('convert strip.asc -o a.r16 --preset unreal').stderr).toMatch(
      /51% of the export is added land/,
    );
    expect(JSON.parse(readFileSync(at('a.json'), 'utf8'))).toEqual({ width: 127, height: 64, bbp: 16 });
  });

  test('a graph with no terrain is still written by the output that its format holds', () => {
    const nodes = {
      maze: { type: 'dungeon.maze' },
      map: { type: 'output', inputs: { in: 'maze' } },
      paint: { type: 'colour.layer' },
      tint: { type: 'output', inputs: { in: 'paint' } },
    };
    writeFileSync(at('maze.json'), JSON.stringify({ ...JSON.parse(GRAPH), nodes }));
    expect(run('render maze.json -o maze.tmj').stderr).toMatch(/^Wrote maze.tmj/m);
  });

  test('an enlarged cliff digs no moat into the sea', () => {
    writeAsc(
      'cliff.asc',
      grid(40, 40, (x, y) => (x + y > 45 ? 240 : 0)),
    );
    run('convert cliff.asc -o a.r32 --size 505');
    expect(span(floats('a.r32'))).toEqual([0, 240]);
  });
});

describe('an input is never written over @slow', () => {
  const contents = () =>
    readdirSync(folder)
      .filter((name) => name !== 'here' && name !== 'sub')
      .map((name) => [name, readFileSync(at(name), 'latin1')]);

  test.each([
    'convert strip.asc -o strip.asc',
    'convert strip.asc -o sub/../here/strip.asc',
    'convert strip.asc -o soft.json',
    'convert strip.asc -o hard.asc',
    'convert a.r16 -o a.json',
    'convert a.r16 -o a.raw.r16 --preset unreal',
    'convert two.tp -o two.tp --expression 1',
    'render soft.json -o g.json',
    'render t_2.asc -o t.asc --count 3 --size 5',
    'render t_x1_y0.asc -o t.asc --tiles 2 --size 5',
    'render k.kit.json -o k.png --kit --size 5',
    'evolve --like g.json -o g.json',
    'breed p_2.json -o p.json --count 2',
  ])('%s', (line) => {
    mkdirSync(at('sub'));
    symlinkSync('.', at('here'));
    symlinkSync(line.startsWith('render') ? 'g.json' : 'strip.asc', at('soft.json'));
    for (const name of ['hard.asc', 't_2.asc', 't_x1_y0.asc']) linkSync(at('strip.asc'), at(name));
    for (const name of ['k.kit.json', 'p_2.json']) writeFileSync(at(name), GRAPH);
    writeFileSync(at('two.tp'), 'fftGen(2)\n\nfftGen(3)\n');
    writeFileSync(at('a.r16'), Uint16Array.of(1, 2, 3, 4, 5, 6));
    writeFileSync(at('a.json'), '{"width":3,"height":2,"bbp":16}');
    symlinkSync('a.json', at('a.raw.json'));
    const before = contents();
    const { status, stderr } = run(line);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/would be written over the input/)]);
    expect(contents()).toEqual(before);
  });

  test('but a search goes on from its own last result, as scripts for the first release may have it do', () => {
    writeFileSync(at('best.tp'), 'fftGen(2)\n');
    expect(run('evolve --from best.tp -o best.tp --population 8 --generations 2').status).toBe(0);
    expect(readFileSync(at('best.tp'), 'utf8')).toMatch(/fitness/i);
  });

  test('but a graph is upgraded in place, and an earlier output is replaced', () => {
    expect(run('convert g.json -o g.json --upgrade').status).toBe(0);
    expect(JSON.parse(readFileSync(at('g.json'), 'utf8')).world).toBeDefined();
    for (const turn of [1, 2])
      expect([turn, run('convert strip.asc -o strip.r16 --preset unreal').status]).toEqual([turn, 0]);
  });
});
