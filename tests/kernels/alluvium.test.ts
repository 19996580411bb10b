import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { depositAlluvium } from '../../src/kernels/erosion/alluvium.ts';
import { roughness } from '../../src/kernels/erosion/surface.ts';
import { at, mean, pick, runToEnd, span } from '../support/fields.ts';

const USUAL = { grade: 1, basinGrade: 0.03, rainfall: 1, mask: 1, seaLevel: -1, wraps: false, seed: 0 };

function gridOf(side, heightAt) {
  return Float32Array.from({ length: side * side }, (_, cell) =>
    heightAt((cell % side) / (side - 1), Math.floor(cell / side) / (side - 1)),
  );
}

test('all the sediment that rivers are given lies on the ground or has left', () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 5, max: 40 }),
      fc.boolean(),
      fc.constantFrom(-1, 0.4),
      (seed, side, wraps, seaLevel) => {
        const terrain = roughness(side, 8, seed, wraps).map((noise) => 0.5 + 0.2 * noise);
        const supply = terrain.map((height) => 0.02 * height);
        const { thickness, silt, lost } = runToEnd(
          depositAlluvium(terrain, { ...USUAL, supply, seaLevel, wraps, seed }),
        );
        const total = (grid) => mean(wraps ? pick(grid, side - 1, {}) : grid);
        expect(total(thickness)).toBeCloseTo(total(supply) + silt - lost, 6);
        expect(Math.min(span(thickness)[0], lost + 1e-9, silt + 1e-7)).toBeGreaterThanOrEqual(0);
      },
    ),
    { numRuns: 60 },
  );
});

test.each([65, 257])(
  'a steep valley stays bare, and a fan spreads from its mouth, on a grid of %i',
  (side) => {
    const terrain = gridOf(
      side,
      (x, y) => 0.05 * (1 - x) + Math.max(0, 0.4 - x) * (2 + 8 * Math.abs(y - 0.5)),
    );
    const supply = gridOf(side, (x, y) => (x < 0.3 && Math.abs(y - 0.5) < 0.15 ? 0.01 : 0));
    const { thickness } = runToEnd(depositAlluvium(terrain, { ...USUAL, grade: 0.1, supply }));
    const along = [0.43, 0.52, 0.8].map((x) => at(thickness, x, 0.5));
    expect(at(thickness, 0.15, 0.5)).toBeLessThan(along[0] / 20);
    expect(along).toEqual(along.toSorted((a, b) => b - a));
    expect(along[0]).toBeGreaterThan(4 * mean(supply));
    for (const y of [0.45, 0.55]) expect(at(thickness, 0.45, y)).toBeGreaterThan(along[0] / 10);
  },
);
