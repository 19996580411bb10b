import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, expect, test } from 'vitest';
import { newFolder, terraloom } from '../support/command.ts';
import { example, graphOf } from '../support/graphs.ts';

const folder = newFolder();
afterAll(() => rmSync(folder, { recursive: true }));

/** A red tower on a red plain, with sea along the east. */
const SCENE = graphOf(
  {
    paint: { type: 'colour.layer', params: { over: '#c03020' } },
    colour: { type: 'output', inputs: { in: 'paint' } },
    dots: { type: 'colour.scatter', params: { spacing: 0.2 } },
    trees: { type: 'output', inputs: { in: 'dots' } },
    land: { type: 'shaping.formula', params: { formula: '0.3 + 0.6 * (distance < 0.2) - 0.3 * (x > 0.85)' } },
  },
  'land',
);
writeFileSync(join(folder, 'scene.json'), JSON.stringify(SCENE));

function picture(...flags) {
  expect(terraloom(folder, 'render', 'scene.json', '-o', 'out.png', '--size', '129', ...flags).status).toBe(
    0,
  );
  const { width, height, data } = PNG.sync.read(readFileSync(join(folder, 'out.png')));
  const pixel = (x, y) => [
    ...data.subarray(4 * (Math.round(y * (height - 1)) * width + Math.round(x * (width - 1)))).subarray(0, 3),
  ];
  return { width, height, pixel };
}

test("--shaded lights the graph's colours, with water and a shadow away from the sun @slow", () => {
  const { width, height, pixel } = picture('--shaded');
  const [sunny, shaded, sea] = [pixel(0.38, 0.41), pixel(0.62, 0.59), pixel(0.95, 0.2)];
  expect([width, height, sunny[0] > 2 * sunny[2], sea[2] > 2 * sea[0], shaded[0] < 0.7 * sunny[0]]).toEqual([
    129,
    129,
    true,
    true,
    true,
  ]);
});

test('a perspective has land below and sky above, which is black without air @slow', () => {
  const { width, height, pixel } = picture('--shaded', '--perspective');
  expect([
    width,
    height,
    pixel(0.1, 0)[2] > pixel(0.1, 0)[0],
    pixel(0.1, 1)[0] > 2 * pixel(0.1, 1)[2],
  ]).toEqual([129, 86, true, true]);
  expect(picture('--airless').pixel(0.1, 0)).toEqual([0, 0, 0]);
});

test('a colour output is written as it is, and only as a picture @slow', () => {
  expect(picture('--output', 'colour').pixel(0.5, 0.5)).toEqual([0xc0, 0x30, 0x20]);
  for (const flags of [['--output', 'colour'], ['--shaded']]) {
    const { status, stderr } = terraloom(
      folder,
      'render',
      'scene.json',
      '-o',
      'out.r16',
      '--size',
      '9',
      ...flags,
    );
    expect([status, stderr.includes('.png'), existsSync(join(folder, 'out.r16'))]).toEqual([1, true, false]);
  }
});

test('markers are written as JSON, in metres @slow', () => {
  expect(terraloom(folder, 'render', 'scene.json', '-o', 'trees.json', '--output', 'trees').status).toBe(0);
  const { markers } = JSON.parse(readFileSync(join(folder, 'trees.json'), 'utf8'));
  expect(markers.length).toBeGreaterThan(4);
  for (const { east, south, height } of markers)
    expect(height).toBe(east > 3400 ? 0 : Math.hypot(east - 2000, south - 2000) < 400 ? 720 : 240);
});

const GALLERY = readdirSync('graphs/pictures').map((file) => file.replace('.jpg', ''));

test('the gallery is the examples that have a title', () => {
  const titled = readdirSync('graphs').filter(
    (file) => file.endsWith('.json') && JSON.parse(example(file.slice(0, -5))).title,
  );
  expect(GALLERY.map((name) => `${name}.json`)).toEqual(titled);
  expect(GALLERY.length).toBeGreaterThanOrEqual(8);
});

test.each(GALLERY)('%s has notes and colour, and no two nodes overlap', (name) => {
  const { nodes, description } = JSON.parse(example(name));
  const all = Object.values(nodes);
  expect([description.length > 20, all.some(({ note }) => note), all.some(({ carries }) => carries)]).toEqual(
    [true, true, true],
  );
  const overlaps = (a, b) =>
    a !== b &&
    Math.abs(a.position[0] - b.position[0]) < 180 &&
    b.position[1] >= a.position[1] &&
    b.position[1] - a.position[1] < (a.note ? 235 : 185);
  expect(all.filter((a) => all.some((b) => overlaps(a, b))).map(({ label }) => label)).toEqual([]);
});
