import { describe, expect, test } from 'vitest';
import { fourierMagnitudes } from '../../src/kernels/math/fourier.ts';
import { borderOf } from '../../src/kernels/sampling/grid.ts';
import { alone, through } from '../support/engine.ts';
import {
  at,
  deviation,
  directionBias,
  gradients,
  largestDifference,
  mean,
  pick,
  roughness,
  runToEnd,
  shareOf,
  span,
} from '../support/fields.ts';

/** The power of the waves that run along rows, by cycles across the world: a plain transform, with a Hann window. */
function rowSpectrum(data) {
  const side = Math.sqrt(data.length);
  const centre = mean(data);
  return Array.from({ length: side >> 1 }, (_, cycles) => {
    let power = 0;
    for (let row = 0; row < side; row += 4) {
      let [real, imaginary] = [0, 0];
      for (let column = 0; column < side; column++) {
        const turn = (2 * Math.PI * column) / (side - 1);
        const value = (data[row * side + column] - centre) * (1 - Math.cos(turn));
        real += value * Math.cos(cycles * turn);
        imaginary += value * Math.sin(cycles * turn);
      }
      power += real * real + imaginary * imaginary;
    }
    return power;
  });
}

/** The share of the power in waves that make between `low` and `high` cycles along the axis on which they make more. */
function bandShare(data, low, high) {
  const side = Math.sqrt(data.length);
  const [cells, centre] = [side - 1, mean(data)];
  const sizes = runToEnd(fourierMagnitudes(pick(data, cells, {}).map((value) => value - centre)));
  const cycles = (index) => Math.min(index, cells - index);
  let [inside, total] = [0, 0];
  for (const [index, size] of sizes.entries()) {
    const band = Math.max(cycles(index % cells), cycles(Math.floor(index / cells)));
    total += size * size;
    if (band >= low && band <= high) inside += size * size;
  }
  return inside / total;
}

function noise(name, params, options) {
  return alone({ type: `noise.${name}`, params }, { size: 257, ...options });
}

function peakOf(spectrum) {
  return spectrum.indexOf(Math.max(...spectrum));
}

test('wavelet noise is band-limited, which Perlin noise is not', async () => {
  const [wavelet, perlin] = await Promise.all(
    ['wavelet', 'perlin'].map((name) => noise(name, { frequency: 64, octaves: 1 }, { size: 513 })),
  );
  expect(bandShare(wavelet, 0, 22)).toBeLessThan(0.005);
  expect(bandShare(wavelet, 96, 256)).toBeLessThan(0.005);
  expect(bandShare(wavelet, 32, 64)).toBeGreaterThan(0.7);
  expect(bandShare(perlin, 0, 22)).toBeGreaterThan(10 * bandShare(wavelet, 0, 22));
});

test.each(['wavelet', 'sparse', 'spot', 'gabor'])(
  '%s noise fills most of 0 to 1 about a half',
  async (name) => {
    const data = await noise(name, { frequency: 24, octaves: 1 });
    const [low, high] = span(data);
    expect([low >= 0, low < 0.2, high > 0.8, high <= 1]).toEqual([true, true, true, true]);
    expect(mean(data)).toBeCloseTo(0.5, 1);
  },
);

test('Gabor noise has its waves at its frequency and direction', async () => {
  const params = { frequency: 30, octaves: 1, spread: 0, regularity: 4 };
  expect(
    Math.abs(peakOf(rowSpectrum(await noise('gabor', { ...params, direction: 90 }))) - 30),
  ).toBeLessThanOrEqual(2);
  expect(
    Math.abs(peakOf(rowSpectrum(await noise('gabor', { ...params, direction: 30 }))) - 15),
  ).toBeLessThanOrEqual(2);
});

test('spots streak along their direction, and sparse noise has none', async () => {
  const spots = (direction) => noise('spot', { frequency: 8, octaves: 1, stretch: 5, spread: 0, direction });
  expect(roughness(await spots(0))).toBeGreaterThan(3 * roughness(await spots(90)));
  const sparse = await noise('sparse', { frequency: 30, octaves: 1 });
  expect(Math.max(directionBias(sparse, 2), directionBias(sparse, 4))).toBeLessThan(0.04);
});

test('spectral noise falls off by its exponent, and a finer grid moves nothing', async () => {
  const data = await noise('spectral', { exponent: 2, grid: 257 });
  // Each octave holds four times as many waves, each of a sixteenth of the power.
  expect(bandShare(data, 17, 32) / bandShare(data, 33, 64)).toBeCloseTo(4, 0);
  const [coarse, fine] = await Promise.all(
    [129, 513].map((grid) => noise('spectral', { exponent: 3, grid })),
  );
  expect(largestDifference(coarse, fine)).toBeLessThan(2e-4);
});

test.each(['perlin', 'value', 'simplex', 'spectral'])(
  'tileable %s noise repeats, with no seam',
  async (name) => {
    const params =
      name === 'spectral'
        ? { grid: 129, exponent: 3 }
        : { tileable: 'yes', frequency: 3.3, lacunarity: 2.1, octaves: 3 };
    const data = await noise(name, params);
    expect(await noise(name, params, { region: { x: 1, y: -1, size: 1 } })).toEqual(data);
    const steepest = (field) => span(gradients(field).map((step) => Math.hypot(...step)))[1];
    expect(steepest(await noise(name, params, { region: { x: 0.5, y: 0.5, size: 1 } }))).toBeLessThan(
      1.1 * steepest(data),
    );
    expect(deviation(data)).toBeGreaterThan(0.03);
  },
);

test('multifractals are rougher on high ground than on low, which plain noise is not', async () => {
  const contrast = async (type) => {
    const [data, broad] = await Promise.all(
      [8, 2].map((octaves) => alone({ type, params: { octaves } }, { size: 257 })),
    );
    const [middle, spread] = [mean(broad), deviation(broad)];
    const bumps = data.map((height, cell) => Math.abs(2 * height - data[cell - 1] - data[cell + 1]));
    const on = (sign) =>
      mean(
        bumps.filter(
          (_, cell) => cell % 257 > 0 && cell % 257 < 256 && sign * (broad[cell] - middle) > spread,
        ),
      );
    return on(1) / on(-1);
  };
  expect(await contrast('noise.perlin')).toBeLessThan(1.1);
  expect(Math.min(await contrast('fractal.hybrid'), await contrast('fractal.ridged'))).toBeGreaterThan(1.5);
});

describe('landforms', () => {
  const form = (name, params, options) => alone({ type: `landform.${name}`, params }, options);

  test.each(['mountain', 'volcano', 'mesa'])(
    'a %s stands where it is put, as tall and wide as asked',
    async (name) => {
      const data = await form(name, { x: 0.3, y: 0.6, size: 0.3, height: 0.5, ground: 0.1 }, { size: 257 });
      expect(span(data)[1]).toBeGreaterThan(0.52);
      expect(span(data)[1]).toBeLessThan(0.61);
      expect([at(data, 0.3, 0.6) > 0.4, at(data, 0.6, 0.6), at(data, 0.3, 0.3)]).toEqual([
        true,
        Math.fround(0.1),
        Math.fround(0.1),
      ]);
    },
  );

  test('a volcano and a crater are hollow inside a rim', async () => {
    const volcano = await form('volcano', { crater: 0.3, depth: 0.4, height: 0.5, gullies: 0 });
    expect(span(volcano)[1] - at(volcano, 0.5, 0.5)).toBeCloseTo(0.2, 1);
    const crater = await form('crater', { size: 0.4, peak: 0, floor: 0, ruggedness: 0, depth: 0.3 });
    expect([at(crater, 0.5, 0.5) < 0.25, at(crater, 0.7, 0.5) > 0.58, at(crater, 0, 0)]).toEqual([
      true,
      true,
      0.5,
    ]);
  });

  test('a range and a canyon run the way that they are told', async () => {
    const [range, canyon] = await Promise.all(
      ['range', 'canyon'].map((name) => form(name, { direction: 90, winding: 0, width: 0.3 })),
    );
    for (const x of [0.3, 0.5, 0.7]) {
      expect([at(range, x, 0.5) > 0.45, at(range, x, 0.1)]).toEqual([true, Math.fround(0.22)]);
      expect([at(canyon, x, 0.5), at(canyon, x, 0.02)].map((height) => height.toFixed(2))).toEqual([
        '0.25',
        '0.70',
      ]);
    }
  });

  test('dunes have their spacing, and are steeper in the lee', async () => {
    const data = await form('dunes', { wind: 270, spacing: 0.05, winding: 0.1 }, { size: 257 });
    expect(Math.abs(peakOf(rowSpectrum(data).fill(0, 0, 8)) - 20)).toBeLessThanOrEqual(1);
    const [falling, rising] = span(gradients(data).map(([east]) => east));
    expect(-falling).toBeGreaterThan(1.5 * rising);
  });

  test.each([0.1, 0.4])('an island lies in the sea at level %s', async (seaLevel) => {
    const data = await form('island', {}, { world: { seaLevel } });
    expect(borderOf(129).every((cell) => data[cell] < seaLevel)).toBe(true);
    expect(shareOf(data, (height) => height > seaLevel)).toBeCloseTo(Math.PI * 0.34 ** 2, 1);
  });

  test('a crater field has more hollows the denser it is, and no steps', async () => {
    const [sparse, dense] = await Promise.all(
      [0.1, 0.9].map((density) => form('craters', { density, sizes: 2 }, { size: 513 })),
    );
    expect(shareOf(dense, (height) => height < 0.49)).toBeGreaterThan(
      3 * shareOf(sparse, (height) => height < 0.49),
    );
    expect(span(gradients(dense).map((step) => Math.hypot(...step)))[1]).toBeLessThan(20);
  });
});

describe('shapes and drawing', () => {
  test.each([
    ['circle', Math.PI],
    ['square', 4],
    ['hexagon', 2 * Math.sqrt(3)],
    ['triangle', (3 * Math.sqrt(3)) / 4],
    ['ring', 0.75 * Math.PI],
  ])('a %s has its area', async (outline, area) => {
    const data = await alone(
      { type: 'shape.shape', params: { outline, size: 0.6, softness: 0, direction: 20 } },
      { size: 513 },
    );
    expect(mean(data)).toBeCloseTo(area * 0.09, 2);
  });

  test('a gradient rises towards its bearing', async () => {
    const gradient = (direction) => alone({ type: 'shape.gradient', params: { direction } });
    expect(largestDifference(await gradient(90), await alone('x'))).toBeLessThan(1e-6);
    expect(largestDifference(await gradient(0), await alone('1 - y'))).toBeLessThan(1e-6);
  });

  test('strokes apply in order, each once, the same at any size and under a warp', async () => {
    const strokes =
      'raise 0.1 0.3 0.5: 0.25 0.5, 0.75 0.5, 0.25 0.5; lower 0.05 0.1 0: 0.5 0.5; level 0.05 0.9 0: 0.25 0.5; erase 0.05 1 0: 0.75 0.5';
    const paint = { type: 'shape.paint', params: { in: 0.1, strokes } };
    const data = await alone(paint);
    expect([0.375, 0.5, 0.25, 0.75, 0.9].map((x) => at(data, x, 0.5).toFixed(3))).toEqual([
      '0.400',
      '0.300',
      '0.900',
      '0.100',
      '0.100',
    ]);
    expect(pick(await alone(paint, { size: 513 }), 129, { stride: 4 })).toEqual(data);
    expect(await through(paint, 'transform.warp')).toEqual(data);
  });

  test('a drawn river never climbs, a road keeps its grade, and a ridge stands on its line', async () => {
    const hills = '0.6 - 0.3 * x + 0.1 * sin(20 * x)';
    const along = async (params) =>
      (await through(hills, 'shape.path', { points: '1 0.5, 0.5 0.5, 0 0.5', ...params })).slice(
        64 * 129,
        65 * 129,
      );
    const rises = (line) => [...line.subarray(1)].map((height, index) => (height - line[index]) * 128 * 0.2);
    expect(Math.max(...rises(await along({ kind: 'river', height: 0.02, sides: 0.01 })))).toBeLessThan(0.003);
    const grades = rises(await along({ kind: 'road', grade: 5 })).map(Math.abs);
    expect(Math.max(...grades)).toBeCloseTo(Math.tan((5 * Math.PI) / 180), 2);
    expect((await along({ height: 0.25 }))[64] - at(await alone(hills), 0.5, 0.5)).toBeCloseTo(0.25, 5);
  });
});
