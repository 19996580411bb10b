import { describe, expect, test } from 'vitest';
import { alone, heights, through } from '../support/engine.ts';
import {
  at,
  correlation,
  directionBias,
  gradients,
  largestDifference,
  mean,
  pick,
  roughness,
  span,
  undrained,
} from '../support/fields.ts';
import { example, graphOf } from '../support/graphs.ts';

const PERLIN = { type: 'noise.perlin' };
const CONE = '0.9 - 0.6 * distance';

describe('river erosion', () => {
  test('plain noise does not drain', async () => {
    expect(undrained(await alone(PERLIN, { size: 257 }))).toBeGreaterThan(0.15);
  });

  test.each([0, 1, 2, 3])(
    'with its defaults makes 8-octave noise drain as real land does, seed %i',
    async (seed) => {
      expect(undrained(await through(PERLIN, 'erosion.fluvial', {}, { size: 513, seed }))).toBeLessThan(0.02);
    },
  );

  test.each([undefined, 11])('the alpine example drains, seed %s @slow', async (seed) => {
    expect(undrained(await heights(JSON.parse(example('alpine')), 513, { seed }))).toBeLessThan(0.02);
  });

  test('favours neither the axes nor the diagonals', async () => {
    const data = await through(PERLIN, 'erosion.fluvial', {}, { size: 513 });
    expect(Math.max(directionBias(data, 4), directionBias(data, 8))).toBeLessThan(0.06);
    expect(directionBias(await alone('1 - max(abs(x - 0.5), abs(y - 0.5))'), 4)).toBeGreaterThan(0.9);
  });

  test.each([0.125, 0.18])('a finer grid keeps the valleys in place, at valley size %s', async (size) => {
    const plain = await alone(PERLIN);
    const changeAt = async (grid, seed = 0) =>
      (await through(PERLIN, 'erosion.fluvial', { grid, size, seed })).map(
        (height, cell) => height - plain[cell],
      );
    const fine = await changeAt(513);
    expect(correlation(await changeAt(257), fine)).toBeGreaterThan(0.9);
    expect(correlation(await changeAt(257, 1), fine)).toBeLessThan(0.8);
  });

  test('channels are concave: the more water, the gentler the slope', async () => {
    const [data, flow] = await Promise.all(
      ['out', 'flow'].map((port) =>
        through(PERLIN, 'erosion.fluvial', { grid: 257, sediment: 0 }, { size: 257, port }),
      ),
    );
    const slopeWhere = (low, high) =>
      mean(
        gradients(data)
          .filter((_, index) => {
            const water = flow[(Math.floor(index / 255) + 1) * 257 + (index % 255) + 1];
            return water > low && water < high;
          })
          .map((step) => Math.hypot(...step)),
      );
    const slopes = [slopeWhere(0.1, 0.25), slopeWhere(0.35, 0.5), slopeWhere(0.6, 1)];
    expect(slopes).toEqual(slopes.toSorted((a, b) => b - a));
    expect(slopes[0]).toBeGreaterThan(3 * slopes[2]);
  });

  test('uplift raises the land, creep rounds it, and it never cuts below the lowest ground', async () => {
    const run = (params) => through(PERLIN, 'erosion.fluvial', { grid: 129, ...params });
    expect(mean(await run({ uplift: 1 }))).toBeGreaterThan(mean(await run({ uplift: 0 })) + 0.02);
    expect(roughness(await run({ diffusion: 1 }))).toBeLessThan(0.9 * roughness(await run({ diffusion: 0 })));
    expect(span(await run({ strength: 3 }))[0]).toBeGreaterThan(span(await alone(PERLIN))[0] - 1e-6);
  });
});

describe('rockfall', () => {
  const TOWER = '0.2 + 0.6 * (distance < 0.25)';
  const world = { size: 1000, height: 300 };

  test.each([{ grid: 129 }, { grid: 100, size: 0.2 }, { grid: 129, mask: 0.5 }])(
    'conserves mass, with %o',
    async (params) => {
      const size = params.grid;
      const [before, after] = [
        await alone(TOWER, { size }),
        await through(TOWER, 'erosion.thermal', params, { size, world }),
      ];
      expect(largestDifference(before, after)).toBeGreaterThan(0.1);
      expect(mean(after)).toBeCloseTo(mean(before), 6);
    },
  );

  test.each([25, 40])('settles into a round heap at %i degrees', async (talus) => {
    const data = await through(
      TOWER,
      'erosion.thermal',
      { talus, grid: 129, size: 0.2, steps: 200 },
      { world },
    );
    const angles = gradients(data).map((step) => (Math.atan(0.3 * Math.hypot(...step)) * 180) / Math.PI);
    expect(span(angles)[1]).toBeLessThan(talus + 1.5);
    expect(span(angles)[1]).toBeGreaterThan(talus - 1.5);
    expect(Math.abs(at(data, 81 / 128, 0.5) - at(data, 76 / 128, 76 / 128))).toBeLessThan(0.02);
  });

  test('leaves gentle ground alone', async () => {
    expect(
      largestDifference(await through(CONE, 'erosion.thermal', { grid: 129 }), await alone(CONE)),
    ).toBeLessThan(0.003);
  });
});

test('rain wears a slope and builds fans at its foot', async () => {
  const hill = 'max(0.25, 0.9 - 1.3 * distance) + 0.01 * perlin(20)';
  const [before, after] = [await alone(hill), await through(hill, 'erosion.hydraulic', { grid: 129 })];
  const changeWhere = (holds) =>
    mean(after.map((height, cell) => height - before[cell]).filter((_, cell) => holds(before[cell])));
  expect(changeWhere((height) => height > 0.5)).toBeLessThan(-0.002);
  expect(changeWhere((height) => height < 0.27)).toBeGreaterThan(0.0003);
  expect(span(after)[0]).toBeGreaterThan(0.24);
});

describe.each([
  ['erosion.fluvial', { strength: 0 }],
  ['erosion.hydraulic', { rain: 0 }],
  ['erosion.thermal', { steps: 0 }],
])('%s', (type, idle) => {
  const ground = { type: 'fractal.ridged' };

  test('changes nothing when idle, or where the mask is 0', async () => {
    const plain = await alone(ground);
    expect(largestDifference(await through(ground, type, { grid: 129, ...idle }), plain)).toBeLessThan(1e-6);
    const half = { type: 'shaping.formula', params: { formula: 'x > 0.5' } };
    const masked = await heights(
      graphOf({ ground, half, n: { type, params: { grid: 129 }, inputs: { in: 'ground', mask: 'half' } } }),
      129,
    );
    const [west, east] = [0, 66].map((left) =>
      largestDifference(pick(masked, 62, { left }), pick(plain, 62, { left })),
    );
    expect([west < 1e-6, east > 0.01]).toEqual([true, true]);
  });

  test('keeps the detail that is finer than its grid', async () => {
    const ripples = '0.002 * sin(x * 128 * pi)';
    const run = (extra) => through(`perlin(4) + ${extra}`, type, { grid: 129 }, { size: 257 });
    const [plain, rippled] = [await run('0'), await run(ripples)];
    expect(
      correlation(
        rippled.map((height, cell) => height - plain[cell]),
        await alone(ripples, { size: 257 }),
      ),
    ).toBeGreaterThan(0.6);
  });

  test('shows wear where it took ground away', async () => {
    const [plain, out, wear] = [
      await alone(ground),
      await through(ground, type, { grid: 129 }),
      await through(ground, type, { grid: 129 }, { port: 'wear' }),
    ];
    expect(
      correlation(
        wear,
        plain.map((height, cell) => Math.max(0, height - out[cell])),
      ),
    ).toBeGreaterThan(0.9);
  });

  test('reports its progress, and stops when asked', async () => {
    const controller = new AbortController();
    const onProgress = (done) => done > 0.2 && controller.abort();
    await expect(
      through(ground, type, { grid: 1025 }, { signal: controller.signal, onProgress, threads: 1, seed: 77 }),
    ).rejects.toThrow(/abort/i);
  });
});
