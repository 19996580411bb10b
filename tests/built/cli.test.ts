import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { registry } from '../../nodes/index.ts';
import { newFolder, terraloom } from '../support/command.ts';
import { heights } from '../support/engine.ts';
import { CONTRACT, graphOf } from '../support/graphs.ts';

/** x + 2y, which no flip or turn leaves as it is, over 0..3. */
const SLOPE = graphOf({
  x: { type: 'position.x' },
  y: { type: 'position.y' },
  twice: { type: 'math.multiply', params: { b: 2 }, inputs: { a: 'y' } },
  east: { type: 'output', inputs: { in: 'x' } },
  sum: { type: 'math.add', inputs: { a: 'x', b: 'twice' } },
});

let folder;
const run = (...args) => terraloom(folder, ...args);
const bytes = (name) => new Uint8Array(readFileSync(join(folder, name)));
const levels = (name) =>
  Array.from({ length: bytes(name).length / 2 }, (_, index) =>
    Buffer.from(bytes(name)).readUInt16LE(2 * index),
  );

beforeEach(() => {
  folder = newFolder();
  writeFileSync(join(folder, 'slope.json'), JSON.stringify(SLOPE));
  writeFileSync(
    join(folder, 'hills.json'),
    `\uFEFF${JSON.stringify(CONTRACT, null, 1).replaceAll('\n', '\r\n')}`,
    'utf16le',
  );
});
afterEach(() => rmSync(folder, { recursive: true }));

describe('render', () => {
  test('writes .r32 as computed, with nothing on standard output', async () => {
    const { status, stdout } = run(
      'render',
      'hills.json',
      '-o',
      'out.r32',
      '--size',
      '300',
      '--seed',
      '-4',
      '--threads',
      '2',
      '--set',
      'hills.frequency=2,5',
      '--set',
      'hills.fractal=ridged',
    );
    const nodes = {
      ...CONTRACT.nodes,
      hills: { type: 'noise.perlin', params: { frequency: 2.5, fractal: 'ridged', seed: 1 } },
    };
    expect([status, stdout]).toEqual([0, '']);
    expect(
      Buffer.compare(
        bytes('out.r32'),
        new Uint8Array((await heights({ ...CONTRACT, nodes, seed: -4 }, 300)).buffer),
      ),
    ).toBe(0);
  });

  test.each(['out.r16', 'out.RAW'])('writes %s as little-endian uint16, north row first', (name) => {
    expect(run('render', 'slope.json', '-o', name, '--size', '2', '--range', '0:3').stderr).not.toMatch(
      /warning/,
    );
    expect(levels(name)).toEqual([0, 21_845, 43_690, 65_535]);
  });

  test('writes a PNG that another decoder reads as 16-bit grey with the same levels', () => {
    for (const name of ['out.png', 'out.r16'])
      run('render', 'hills.json', '-o', name, '--size', '101', '--range', 'auto');
    const png = PNG.sync.read(Buffer.from(bytes('out.png')), { skipRescale: true });
    expect([png.width, png.height, png.depth, png.colorType]).toEqual([101, 101, 16, 0]);
    expect([...png.data].filter((_, index) => index % 4 === 0)).toEqual(levels('out.r16'));
    expect([Math.min(...levels('out.r16')), Math.max(...levels('out.r16'))]).toEqual([0, 65_535]);
  });

  test('writes over a file through its link, keeps its permissions, and leaves no draft', () => {
    const [file, link] = ['private.r16', 'link.r16'].map((name) => join(folder, name));
    writeFileSync(file, 'old', { mode: 0o600 });
    symlinkSync(file, link);
    const [{ mode }, names] = [statSync(file), readdirSync(folder)];
    run('render', 'slope.json', '-o', 'link.r16', '--size', '2', '--output', 'east');
    expect(levels('private.r16')).toEqual([0, 65535, 0, 65535]);
    expect([statSync(file).mode, lstatSync(link).isSymbolicLink(), readdirSync(folder)]).toEqual([
      mode,
      true,
      names,
    ]);
  });

  test('warns when it clips', () => {
    const { status, stderr } = run('render', 'slope.json', '-o', 'out.r16', '--size', '2');
    expect([status, levels('out.r16')]).toEqual([0, [0, 65_535, 65_535, 65_535]]);
    expect(stderr).toMatch(/warning: 50.0% of the samples were clipped: the heights run from 0 to 3/);
  });

  test('renders a named output, at 1025 unless told otherwise', () => {
    run('render', 'slope.json', '-o', 'out.r32', '--output', 'east');
    const data = new Float32Array(bytes('out.r32').buffer);
    expect([data.length, data[512], data.at(-1)]).toEqual([1025 * 1025, 0.5, 1]);
  });

  test.each([
    [1, ['missing.json', '-o', 'out.png'], /missing.json: No such file/],
    [1, ['.', '-o', 'out.png'], /is a folder/],
    [1, ['cut.json', '-o', 'out.png'], /cut.json: Line 1, column 41: the file is cut off/],
    [1, ['slope.json', '-o', 'nowhere/out.png'], /nowhere: No such file or folder/],
    [1, ['slope.json', '-o', 'taken.png'], /taken.png: It is a folder/],
    [1, ['slope.json', '-o', 'out.png', '--size', '8194'], /limit of 8193/],
    [1, ['slope.json', '-o', 'out.png', '--output', 'west'], /no output "west"/],
    [1, ['hills.json', '-o', 'out.png', '--set', 'hils.gain=1'], /no node "hils". Did you mean "hills"/],
    [
      1,
      ['hills.json', '-o', 'out.png', '--set', 'hills.gain=much'],
      /Node "hills", parameter "gain": expected a number/,
    ],
    [1, ['hills.json', '-o', 'out.png', '--set', 'sum.a=1'], /wired to "hills"/],
    [2, ['slope.json'], /--out/],
    [2, ['slope.json', '-o', 'out.gif'], /".gif" is not a heightmap format/],
    [2, ['slope.json', '-o', 'out.png', '--size', 'big'], /whole number/],
    [2, ['slope.json', '-o', 'out.png', '--range', '1:0'], /MIN below MAX/],
    [2, ['slope.json', '-o', 'out.png', '--sise', '3'], /unknown option/],
  ])('ends with code %i for %j, names the cause and leaves the files as they were', (code, args, message) => {
    writeFileSync(join(folder, 'cut.json'), JSON.stringify(SLOPE).slice(0, 40));
    writeFileSync(join(folder, 'out.png'), 'earlier');
    mkdirSync(join(folder, 'taken.png'));
    const before = readdirSync(folder);
    const { status, stderr } = run('render', ...args);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, readdirSync(folder), readFileSync(join(folder, 'out.png'), 'utf8')]).toEqual([
      code,
      before,
      'earlier',
    ]);
  });
});

test('nodes lists the registry, as text and as JSON', () => {
  const listed = JSON.parse(run('nodes', '--json').stdout);
  expect(listed.map(({ type }) => type)).toEqual(registry.newest.map(({ type }) => type));
  expect(listed.find(({ type }) => type === 'transform.warp').inputs.map(({ name }) => name)).toEqual([
    'in',
    'x',
    'y',
  ]);
  const { stdout } = run('nodes');
  expect(registry.newest.map(({ type }) => type).filter((type) => !stdout.includes(type))).toEqual([]);
});

test('help ends with code 0, and an unknown command with 2 and a suggestion', () => {
  expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('render') });
  expect(run('rendr')).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean render') });
});
