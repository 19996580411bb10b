import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fractalNoise, noiseAt } from '../../src/kernels/noise/fractal.ts';
import { sparseBasis } from '../../src/kernels/noise/sparse.ts';
import { listPositions } from '../../src/kernels/sampling/field.ts';
import { largestDifference } from '../support/fields.ts';
import { referenceNoise } from './reference-noise.ts';

const BASES = [
  ...['white', 'bilinear', 'bicubic', 'perlin', 'simplex'].map((name) => ({ name })),
  ...['euclidean', 'manhattan', 'chebyshev'].flatMap((distance) =>
    ['f1', 'f2', 'f2-f1', 'cell'].map((feature) => ({ name: 'worley', distance, feature })),
  ),
];

const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
const settingsOf = fc.record({
  frequency: between(0.5, 12),
  octaves: fc.integer({ min: 1, max: 4 }),
  gain: between(0, 1),
  lacunarity: between(1, 2.5),
  fractal: fc.constantFrom('fbm', 'ridged', 'billow'),
});
const axis = fc
  .tuple(between(-1, 1), between(0.001, 0.1), fc.integer({ min: 1, max: 19 }))
  .map(([start, step, length]) => Float32Array.from({ length }, (_, index) => start + index * step));
const gridOf = fc.record({ grid: fc.constant(true), xs: axis, ys: axis });

function scatter(grid) {
  const count = grid.xs.length * grid.ys.length;
  const points = { grid: false, xs: new Float32Array(count), ys: new Float32Array(count) };
  listPositions(grid, 0, count, points.xs, points.ys);
  return points;
}

function sample(at, basis, settings, seed) {
  const out = new Float32Array(at.grid ? at.xs.length * at.ys.length : at.xs.length);
  fractalNoise(out, at, basis, settings, seed);
  return out;
}

describe.each(BASES.map((basis) => [Object.values(basis).join(' '), basis]))('%s', (_name, basis) => {
  test('matches the plain version', () => {
    fc.assert(
      fc.property(gridOf, settingsOf, fc.integer(), (grid, settings, seed) => {
        const { xs, ys } = scatter(grid);
        const expected = xs.map((x, index) => referenceNoise(basis, settings, seed, x, ys[index]));
        expect(largestDifference(sample(grid, basis, settings, seed), expected)).toBeLessThan(5e-5);
      }),
      { numRuns: 30 },
    );
  });

  test('gives the same bits on a grid as at listed positions', () => {
    fc.assert(
      fc.property(gridOf, settingsOf, fc.integer(), (grid, settings, seed) => {
        expect(sample(grid, basis, settings, seed)).toEqual(sample(scatter(grid), basis, settings, seed));
      }),
    );
  });
});

// The interpreter follows the description alone, where a batch takes the hand-tuned kernels.
test.each(
  [
    ...BASES,
    ...['bump', 'spot', 'gabor'].map((name) =>
      sparseBasis(name, { density: 2, ratio: 2.5, direction: 40, spread: 25, softness: 0.6 }),
    ),
  ].map((basis) => [[basis.name, basis.distance, basis.feature].join(' ').trim(), basis]),
)('%s has the bits of its description', (_name, basis) => {
  fc.assert(
    fc.property(gridOf, settingsOf, fc.integer(), fc.nat(), (grid, settings, seed, pick) => {
      const [{ xs, ys }, out] = [scatter(grid), sample(grid, basis, settings, seed)];
      const index = pick % out.length;
      expect(out[index]).toBe(noiseAt({ x: xs[index], y: ys[index] }, basis, settings, seed));
    }),
    { numRuns: 20 },
  );
});

test('settings wired to a constant field give what the constants give', () => {
  fc.assert(
    fc.property(
      gridOf,
      settingsOf,
      fc.constantFrom('perlin', 'simplex', 'bicubic'),
      fc.constantFrom('frequency', 'octaves', 'gain', 'lacunarity'),
      (grid, settings, name, wired) => {
        const field = new Float32Array(grid.xs.length * grid.ys.length).fill(settings[wired]);
        expect(
          largestDifference(
            sample(grid, { name }, { ...settings, [wired]: field }, 1),
            sample(grid, { name }, settings, 1),
          ),
        ).toBeLessThan(1e-4);
      },
    ),
  );
});

test.each(['euclidean', 'manhattan', 'chebyshev'])(
  'Worley F2 by %s distance finds points two cells away',
  (distance) => {
    const basis = { name: 'worley', distance, feature: 'f2' };
    const settings = { frequency: 1, octaves: 1, gain: 0.5, lacunarity: 2, fractal: 'fbm' };
    // Just inside each cell's edge, where such points are nearest.
    const grid = {
      grid: true,
      xs: Float32Array.from({ length: 120 }, (_, i) => i + 0.01),
      ys: Float32Array.from({ length: 120 }, (_, i) => i + 0.5),
    };
    const { xs, ys } = scatter(grid);
    expect(
      largestDifference(
        sample(grid, basis, settings, 5),
        xs.map((x, index) => referenceNoise(basis, settings, 5, x, ys[index])),
      ),
    ).toBeLessThan(1e-5);
  },
);
