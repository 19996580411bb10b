import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { newFolder, terraloom } from '../support/command.ts';
import { largestDifference, pick } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';
import { hasParallel } from '../support/tools.ts';

const CLI = resolve('dist/node/cli.js');
const WORLD = graphOf({
  coast: { type: 'agents.coastline', params: { grid: 65 } },
  peaks: { type: 'agents.mountain', params: { grid: 65 }, inputs: { in: 'coast' } },
  rivers: { type: 'erosion.fluvial', params: { grid: 65 }, inputs: { in: 'peaks' } },
  soft: { type: 'filter.smooth', params: { radius: 0.03 }, inputs: { in: 'rivers' } },
  grain: { type: 'shaping.formula', params: { formula: 'a + 0.05 * perlin(20)' }, inputs: { a: 'soft' } },
});

let folder;
const run = (line) => terraloom(folder, ...line.split(' '));
const read = (name) => readFileSync(join(folder, name));
const levels = (name) => new Uint16Array(new Uint8Array(read(name)).buffer);
const info = (line) => JSON.parse(run(`info ${line} --json`).stdout);
const stamp = (name) => statSync(join(folder, name)).mtimeMs;

beforeEach(() => {
  folder = newFolder();
  writeFileSync(join(folder, 'world.json'), JSON.stringify(WORLD));
  writeFileSync(
    join(folder, 'site.asc'),
    'ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 5\n100 200 300\n150 -9999 500\n',
  );
});
afterEach(() => rmSync(folder, { recursive: true }));

describe('info and convert @slow', () => {
  test("info gives a file's own units, without its missing cells", () => {
    expect(info('site.asc')).toMatchObject({
      width: 3,
      height: 2,
      min: 100,
      max: 500,
      mean: 250,
      missing: 1,
      cellSize: [5, 5],
    });
    expect(run('info world.json').stdout).toMatch(/outputs +\["height"\]/);
  });

  test('metres stay metres, fill an integer format, and make a graph at true scale', () => {
    expect(run('convert site.asc -o site.TIF').stderr).toMatch(/1 missing cells were filled/);
    expect(info('site.TIF')).toMatchObject({
      width: 3,
      height: 2,
      min: 100,
      max: 500,
      missing: 0,
      cellSize: [5, 5],
    });
    expect(run('convert site.TIF -o site.png').stderr).toMatch(/range 100:500/);
    expect(info('site.png')).toMatchObject({ width: 3, min: 0, max: 65535 });
    run('convert site.asc -o site.json');
    run('render site.json -o back.tif --size 5');
    expect(info('back.tif').cellSize).toEqual([2.5, 2.5]);
    expect(info('back.tif').max).toBeCloseTo(500, 2);
  });

  test('16 bits survive every format that holds them', () => {
    run('render world.json -o 0.r16 --size 33');
    const names = ['0.r16', '1.png', '2.exr', '3.r32', '4.raw', '5.r16'];
    for (const [index, name] of names.slice(1).entries())
      expect(run(`convert ${names[index]} -o ${name}`).status).toBe(0);
    expect(read('5.r16')).toEqual(read('0.r16'));
  });

  test('an ambiguous file names the flag to give, and writes nothing', () => {
    writeFileSync(
      join(folder, 'tile.png'),
      PNG.sync.write({ width: 1, height: 1, data: Buffer.from([1, 135, 4, 255]) }),
    );
    writeFileSync(join(folder, 'oblong.r16'), Uint16Array.of(1, 2, 3, 4, 5, 6));
    for (const [name, flag] of [
      ['tile.png', /--encoding .*likeliest is terrain-rgb/],
      ['oblong.r16', /--width N/],
    ]) {
      const { status, stderr } = run(`convert ${name} -o out.tif`);
      expect([status, flag.test(stderr), existsSync(join(folder, 'out.tif'))]).toEqual([1, true, false]);
    }
    expect([info('tile.png --encoding terrain-rgb').max, info('oblong.r16 --width 3').height]).toEqual([
      10, 2,
    ]);
  });

  test("a preset names the file, prints the numbers, and never writes Unreal's JSON over a graph", () => {
    expect(run('render world.json -o map --preset unreal --size 130').stderr).toMatch(
      /does not take a size of 130[^]*Scale Z: 156.25[^]*map.png: 127 x 127/,
    );
    const { status, stderr } = run('render world.json -o world.r16 --preset unreal --size 127');
    expect([status, /another file has it/.test(stderr), JSON.parse(read('world.json'))]).toEqual([
      1,
      true,
      WORLD,
    ]);
    expect(run('convert site.asc -o site --preset unity').stderr).toMatch(/Terrain height: 4\d\d/);
    expect(read('site.raw').length).toBe(2 * 33 * 33);
  });
});

describe('tiles @slow', () => {
  test.each(['', ' --range auto'])('stitch into the one piece, with shared edges%s', (range) => {
    expect(run(`render world.json -o t.r16 --size 33 --tiles 3${range}`).status).toBe(0);
    run(`render world.json -o whole.r16 --size 97${range}`);
    const { files, ...manifest } = JSON.parse(read('t.tiles.json'));
    expect([files.length, manifest.tiles, manifest.size, files[5].file]).toEqual([9, 3, 33, 't_x2_y1.r16']);
    for (const { x, y, file } of files)
      expect(
        largestDifference(levels(file), pick(levels('whole.r16'), 33, { left: 32 * x, top: 32 * y })),
      ).toBeLessThanOrEqual(1);
    expect(levels('t_x1_y0.r16').subarray(-33)).toEqual(levels('t_x1_y1.r16').subarray(0, 33));

    run(`render world.json -o one.r16 --size 33 --tiles 3 --tile 2,1${range}`);
    expect([readdirSync(folder).filter((name) => name.startsWith('one')), read('one_x2_y1.r16')]).toEqual([
      ['one_x2_y1.r16'],
      read('t_x2_y1.r16'),
    ]);
  });

  test('a killed run resumes; a damaged tile, or another graph, is made again @slow', async () => {
    const line = 'render world.json -o t.png --size 257 --tiles 6';
    const child = spawn(process.execPath, [CLI, ...line.split(' ')], { cwd: folder });
    while (!existsSync(join(folder, 't_x3_y0.png'))) await setTimeout(2);
    child.kill('SIGKILL');
    await once(child, 'exit');
    const [first, second] = [stamp('t_x0_y0.png'), read('t_x1_y0.png')];
    writeFileSync(join(folder, 't_x1_y0.png'), second.subarray(0, 99));
    expect(run(line).stderr).toMatch(/Wrote \d+ tiles \(\d+ were there already\)/);
    expect([stamp('t_x0_y0.png'), read('t_x1_y0.png'), readdirSync(folder).length]).toEqual([
      first,
      second,
      36 + 3,
    ]);
    expect(run(`${line} --seed 1`).stderr).toMatch(/Wrote 36 tiles and/);
  });

  test('runs share world nodes through a cache, and a damaged entry is built again @slow', () => {
    run('render world.json -o t.r32 --size 17 --tiles 2 --tile 0,0 --cache cache');
    const entries = readdirSync(join(folder, 'cache')).map((name) => `cache/${name}`);
    const stamps = entries.map(stamp);
    writeFileSync(join(folder, entries[0]), read(entries[0]).subarray(0, -4));
    run('render world.json -o t.r32 --size 17 --tiles 2 --tile 1,1 --cache cache');
    expect(entries.map((entry, index) => stamp(entry) === stamps[index])).toEqual([false, true, true]);
    run('render world.json -o plain.r32 --size 17 --tiles 2');
    expect(read('t_x1_y1.r32')).toEqual(read('plain_x1_y1.r32'));
  });

  test.skipIf(!hasParallel)(
    "the manual's recipe for GNU parallel gives the tiles of a single run @slow",
    () => {
      const [, recipe] = /```sh\n([^`]*parallel [^`]*)```/.exec(readFileSync('docs/large-worlds.md', 'utf8'));
      for (const name of ['bin', 'single']) mkdirSync(join(folder, name));
      symlinkSync(CLI, join(folder, 'bin/terraloom'));
      const env = { ...process.env, PATH: `${folder}/bin:${process.env.PATH}`, HOME: folder };
      expect(
        spawnSync('bash', ['-e', '-c', recipe.replace('N=16', 'N=3').replace('1025', '33')], {
          cwd: folder,
          env,
        }).status,
      ).toBe(0);
      run('render world.json -o single/world.png --size 33 --tiles 3');
      const { files } = JSON.parse(read('tiles/world.tiles.json'));
      expect(files.filter(({ file }) => read(`tiles/${file}`).equals(read(`single/${file}`))).length).toBe(9);
    },
  );

  test.each(['--tile 0,0', '--tiles 2 --tile 2,0', '--tiles 0', '--tiles 2 --shaded', '--preset cryengine'])(
    '%s is a usage error',
    (flags) => {
      expect(run(`render world.json -o t.png ${flags}`).status).toBe(2);
    },
  );
});
