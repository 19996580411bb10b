import { expect, test } from 'vitest';
import { diskAverage } from '../../src/kernels/filters/stencils.ts';
import { extent } from '../../src/kernels/math/arithmetic.ts';
import { fourierMagnitudes, spectralNoise } from '../../src/kernels/math/fourier.ts';
import { hashPair, signedUnit } from '../../src/kernels/random/hash.ts';
import { correlation, largestDifference, pick, runToEnd } from '../support/fields.ts';

const random = (side) =>
  Float32Array.from({ length: side * side }, (_, index) => signedUnit(hashPair(side, index)));

/** One frequency, straight from the definition. */
function plainMagnitude(data, kx, ky) {
  const side = Math.sqrt(data.length);
  let [real, imaginary] = [0, 0];
  data.forEach((value, index) => {
    const angle = (-2 * Math.PI * (kx * (index % side) + ky * Math.floor(index / side))) / side;
    real += value * Math.cos(angle);
    imaginary += value * Math.sin(angle);
  });
  return Math.hypot(real, imaginary) / side;
}

test.each([3, 4, 5, 6, 7, 8, 9, 11, 12, 16, 25, 30, 31])(
  'the transform of side %i matches the definition',
  (side) => {
    const data = random(side);
    const expected = data.map((_, index) => plainMagnitude(data, index % side, Math.floor(index / side)));
    expect(largestDifference(runToEnd(fourierMagnitudes(data)), expected)).toBeLessThan(3e-6);
  },
);

test.each([256, 257, 450, 2049])(
  'the transform of side %i matches it at a few frequencies, and keeps the energy',
  (side) => {
    const data = random(side);
    const sizes = runToEnd(fourierMagnitudes(data));
    for (const [kx, ky] of [
      [0, 0],
      [17, side - 3],
    ])
      expect(sizes[ky * side + kx]).toBeCloseTo(plainMagnitude(data, kx, ky), 4);
    const energy = (values) => values.reduce((sum, value) => sum + value * value, 0);
    expect(energy(sizes) / energy(data)).toBeCloseTo(1, 5);
  },
);

test.each([0.5, 2, 3])(
  "spectral noise's amplitude falls as 1 / f^%f, alike along both axes, and it spans 0 to 1",
  (exponent) => {
    const side = 200;
    const data = runToEnd(spectralNoise(side, exponent, 1));
    const sizes = runToEnd(fourierMagnitudes(data));
    /** The mean power that is left once the promised fall is taken out. */
    const level = (within) => {
      const left = [...sizes].flatMap((size, index) => {
        const [kx, ky] = [index % side, Math.floor(index / side)].map((k) => Math.min(k, side - k));
        return within(Math.hypot(kx, ky), kx, ky) ? [(size * Math.hypot(kx, ky) ** exponent) ** 2] : [];
      });
      return left.reduce((sum, value) => sum + value) / left.length;
    };
    const middle = level((f) => f > 20 && f < 45);
    for (const within of [
      (f) => f > 0 && f < 16,
      (f) => f > 60,
      (f, kx) => f > 0 && kx === 0,
      (f, _kx, ky) => f > 0 && ky === 0,
    ]) {
      expect(Math.abs(Math.log(level(within) / middle))).toBeLessThan(0.3);
    }
    expect(extent(data)).toEqual([0, 1]);
  },
);

test('a larger grid of spectral noise adds detail to the same terrain', () => {
  const [coarse, fine] = [65, 513].map((side) => runToEnd(spectralNoise(side, 2.5, 4)));
  expect(correlation(coarse, pick(fine, 65, { stride: 8 }))).toBeGreaterThan(0.998);
});

test('the disk average weighs each cell by its area within radius 5', () => {
  const impulse = new Float32Array(15 * 15);
  impulse[7 * 15 + 7] = 25 * Math.PI;
  const inside = (index) => {
    let hits = 0;
    for (let point = 0; point < 40_000; point++) {
      hits +=
        Math.hypot(
          (index % 15) - 7.5 + ((point % 200) + 0.5) / 200,
          Math.floor(index / 15) - 7.5 + (Math.floor(point / 200) + 0.5) / 200,
        ) < 5;
    }
    return hits / 40_000;
  };
  expect(
    largestDifference(
      runToEnd(diskAverage(impulse)),
      impulse.map((_, index) => inside(index)),
    ),
  ).toBeLessThan(5e-4);
});
