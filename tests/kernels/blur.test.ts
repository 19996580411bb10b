import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { blur } from '../../src/kernels/filters/blur.ts';
import { hashPair, signedUnit } from '../../src/kernels/random/hash.ts';
import { grow } from '../../src/kernels/sampling/area.ts';
import { largestDifference, runToEnd } from '../support/fields.ts';

const areaAt = (left, top, width, height) => ({ spacing: 1, phaseX: 0, phaseY: 0, left, top, width, height });

function raster(area, valueAt) {
  const data = Float32Array.from({ length: area.width * area.height }, (_, index) =>
    valueAt(area.left + (index % area.width), area.top + Math.floor(index / area.width)),
  );
  return { area, data };
}

function blurred(area, radius, valueAt) {
  const target = raster(area, () => NaN);
  runToEnd(blur(target, raster(grow(area, Math.ceil(radius) + 3), valueAt), radius));
  return target.data;
}

const random = (x, y) => signedUnit(hashPair(hashPair(1, x), y));

/** Three boxes, each widened by bisection until it has a third of the variance. */
function plainKernel(radius) {
  const box = (reach) => {
    const weights = Array.from({ length: 2 * Math.ceil(radius) + 3 }, (_, index) =>
      Math.max(0, Math.min(1, reach + 1 - Math.abs(index - Math.ceil(radius) - 1))),
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    return weights.map((weight) => weight / total);
  };
  const variance = (weights) =>
    weights.reduce((sum, weight, index) => sum + weight * (index - (weights.length - 1) / 2) ** 2, 0);
  let [low, high] = [0, radius];
  while (high - low > 1e-9)
    [low, high] =
      variance(box((low + high) / 2)) < (radius / 3) ** 2 / 3
        ? [(low + high) / 2, high]
        : [low, (low + high) / 2];
  const convolve = (a, b) =>
    Array.from({ length: a.length + b.length - 1 }, (_, at) =>
      a.reduce((sum, weight, index) => sum + weight * (b[at - index] ?? 0), 0),
    );
  return convolve(convolve(box(low), box(low)), box(low));
}

const place = fc.integer({ min: -40, max: 40 });
const side = fc.integer({ min: 1, max: 9 });
const radii = fc.integer({ min: 0, max: 1400 }).map((value) => value / 100);

test('matches a plain convolution', () => {
  fc.assert(
    fc.property(place, place, side, side, radii, (left, top, width, height, radius) => {
      const area = areaAt(left, top, width, height);
      const kernel = plainKernel(radius);
      const along = (valueAt) =>
        kernel.reduce(
          (sum, weight, index) => sum + (weight && weight * valueAt(index - (kernel.length - 1) / 2)),
          0,
        );
      const expected = raster(area, (x, y) => along((dy) => along((dx) => random(x + dx, y + dy))));
      expect(largestDifference(blurred(area, radius, random), expected.data)).toBeLessThan(2e-6);
    }),
    { numRuns: 60 },
  );
});

test('is close to a Gaussian whose deviation is a third of the radius', () => {
  const spread = blurred(areaAt(-45, -45, 91, 91), 45, (x, y) => Number(x === 0 && y === 0));
  const peak = 1 / (2 * Math.PI * 15 ** 2);
  const gaussian = raster(
    areaAt(-45, -45, 91, 91),
    (x, y) => peak * Math.exp(-(x * x + y * y) / (2 * 15 ** 2)),
  );
  expect(spread.reduce((sum, value) => sum + value)).toBeCloseTo(1, 4);
  expect(largestDifference(spread, gaussian.data) / peak).toBeLessThan(0.13);
});

test('a huge spike leaves no trace beyond the radius', () => {
  const area = areaAt(20, 0, 1300, 3);
  const spiked = (x, y) => (x === 5 && y === 1 ? 3e38 : random(x, y));
  expect(blurred(areaAt(0, 0, 1320, 3), 9, spiked).subarray(20, 1320)).toEqual(
    blurred(area, 9, random).subarray(0, 1300),
  );
});
