import { expect, test } from 'vitest';
import { extent } from '../../src/kernels/math/arithmetic.ts';
import { heights } from '../support/engine.ts';
import { correlation, deviation, largestDifference, mean, pick, roughness } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';

const noise = (name, params, size, options) =>
  heights(graphOf({ n: { type: `noise.${name}`, params } }), size, options);
const NAMES = ['white', 'value', 'perlin', 'simplex', 'worley'];

test.each([
  ['bilinear', 0.1],
  ['bicubic', 0.028],
])(
  '%s value noise, a tenth of the way between lattice points, has climbed %f of the way',
  async (interpolation, share) => {
    const data = await noise('value', { frequency: 1, octaves: 1, interpolation }, 11);
    expect(data[1]).toBeCloseTo((1 - share) * data[0] + share * data[10], 6);
    expect(data[11]).toBeCloseTo((1 - share) * data[0] + share * data[110], 6);
    expect(Math.abs(data[10] - data[0])).toBeGreaterThan(0.01);
  },
);

test('Perlin noise is at its middle height on every lattice point, and not between them', async () => {
  const data = await noise('perlin', { frequency: 8, octaves: 1 }, 33);
  expect(extent(pick(data, 9, { stride: 4 }))).toEqual([0.5, 0.5]);
  expect(deviation(data)).toBeGreaterThan(0.08);
});

test.each(NAMES)('%s noise stays within 0 to 1 in every fractal form', async (name) => {
  for (const fractal of ['fbm', 'ridged', 'billow']) {
    for (const octaves of [1, 5]) {
      const [low, high] = extent(await noise(name, { frequency: 90, octaves, fractal }, 400));
      expect(low).toBeGreaterThanOrEqual(0);
      expect(high).toBeLessThanOrEqual(1);
      expect(high - low).toBeGreaterThan(0.3);
    }
  }
});

test.each(NAMES.slice(1))('%s noise gets rougher with octaves, gain and lacunarity', async (name) => {
  const base = { frequency: 4, octaves: 3, gain: 0.6, lacunarity: 2 };
  const plain = roughness(await noise(name, base, 513));
  for (const more of [{ octaves: 6 }, { gain: 0.9 }, { lacunarity: 3 }])
    expect(roughness(await noise(name, { ...base, ...more }, 513))).toBeGreaterThan(1.1 * plain);
});

test('white noise is uniform, and unrelated to its neighbours and to the next seed', async () => {
  const data = await noise('white', { frequency: 512 }, 513);
  expect(mean(data)).toBeCloseTo(0.5, 2);
  expect(deviation(data)).toBeCloseTo(Math.sqrt(1 / 12), 2);
  for (const [left, top] of [
    [1, 0],
    [0, 1],
    [1, 1],
    [2, 0],
    [8, 8],
  ]) {
    expect(Math.abs(correlation(pick(data, 500, {}), pick(data, 500, { left, top })))).toBeLessThan(0.01);
  }
  expect(Math.abs(correlation(data, await noise('white', { frequency: 512, seed: 1 }, 513)))).toBeLessThan(
    0.01,
  );
});

test.each(['perlin', 'simplex'])(
  '%s noise forgets itself within two cells, and is as rough across as along',
  async (name) => {
    const data = await noise(name, { frequency: 200, octaves: 1 }, 801);
    for (const [left, top] of [
      [8, 0],
      [0, 8],
      [8, 8],
      [12, 0],
      [16, 4],
      [64, 0],
    ]) {
      expect(Math.abs(correlation(pick(data, 700, {}), pick(data, 700, { left, top })))).toBeLessThan(0.02);
    }
    const next = (shift) => correlation(pick(data, 700, {}), pick(data, 700, shift));
    expect(Math.abs(next({ left: 1 }) - next({ top: 1 }))).toBeLessThan(0.02);
  },
);

test("Worley's F2 is never under F1, their difference is F2 − F1, and a cell has one value", async () => {
  const [f1, f2, gap, cell] = await Promise.all(
    ['f1', 'f2', 'f2-f1', 'cell'].map((feature) => noise('worley', { frequency: 4, feature }, 257)),
  );
  expect(f2.every((value, index) => value >= f1[index])).toBe(true);
  expect(
    largestDifference(
      gap,
      f2.map((value, index) => value - f1[index]),
    ),
  ).toBeLessThan(1e-6);
  expect(new Set(cell).size).toBeGreaterThanOrEqual(16);
  expect(new Set(cell).size).toBeLessThanOrEqual(36);
});

test('a wired parameter acts sample by sample', async () => {
  const wired = graphOf({
    east: { type: 'position.x' },
    n: { type: 'noise.perlin', inputs: { gain: 'east' } },
  });
  const column = (data, x) => data.filter((_, index) => index % 33 === x);
  const data = await heights(wired, 33);
  for (const x of [0, 8, 32])
    expect(
      largestDifference(column(data, x), column(await noise('perlin', { gain: x / 32 }, 33), x)),
    ).toBeLessThan(1e-5);
});
