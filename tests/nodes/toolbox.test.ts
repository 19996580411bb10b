// Shaping, filters and moves, against formulas and plain reference code.
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distancesTo } from '../../src/kernels/filters/distance-transform.ts';
import { curveAt, monotoneCurve } from '../../src/kernels/math/curve.ts';
import { bearingOf, heading, sinDegrees } from '../../src/kernels/math/scalar.ts';
import { alone, heights, through } from '../support/engine.ts';
import { at, largestDifference, mean, pick, runToEnd, shareOf, span } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';

const PERLIN = { type: 'noise.perlin', params: { octaves: 5 } };

async function errorOf(actual, formula) {
  return largestDifference(await actual, await alone(formula));
}

test('a curve passes through its points, and never overshoots them', () => {
  const shares = fc.integer({ min: 0, max: 100 }).map((value) => value / 100);
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.tuple(shares, shares), { minLength: 2, selector: ([x]) => x }),
      shares,
      (given, share) => {
        const points = given.toSorted(([a], [b]) => a - b);
        const curve = monotoneCurve(points);
        for (const [index, [x, y]] of points.slice(0, -1).entries()) {
          const [nextX, nextY] = points[index + 1];
          expect(curveAt(curve, x)).toBeCloseTo(y, 9);
          expect(Math.abs(curveAt(curve, x + share * (nextX - x)) - (y + nextY) / 2)).toBeLessThan(
            Math.abs(nextY - y) / 2 + 1e-9,
          );
        }
      },
    ),
  );
});

test('the portable angles agree with the built-in ones', () => {
  for (let degrees = -400; degrees < 400; degrees += 7.3) {
    expect(sinDegrees(degrees)).toBeCloseTo(Math.sin((degrees * Math.PI) / 180), 8);
    expect(sinDegrees(bearingOf(...heading(degrees)) - degrees)).toBeCloseTo(0, 4);
  }
});

test('curve and levels map heights as set', async () => {
  expect(
    await errorOf(
      through('x', 'shaping.curve', { curve: '1 0, 0 1', mask: 0.25 }),
      '0.75 * x + 0.25 * (1 - x)',
    ),
  ).toBeLessThan(1e-5);
  expect(
    await errorOf(
      through('x', 'shaping.levels', { fromLow: 0.2, fromHigh: 0.6, gamma: 0.5, toLow: 0.1, toHigh: 0.9 }),
      '0.1 + 0.8 * min(1, max(0, (x - 0.2) / 0.4))^2',
    ),
  ).toBeLessThan(1e-5);
});

test.each([
  ['shaping.terrace', { steps: 8, sharpness: 0.6 }],
  ['shaping.strata', { beds: 8, strength: 1, tilt: 0, folding: 0 }],
])('%s makes ledges, and keeps the order and about the heights', async (type, params) => {
  const row = (await through('x', type, params, { size: 513 })).subarray(0, 513);
  const rises = row.subarray(1).map((height, index) => height - row[index]);
  expect(span(rises)[0]).toBeGreaterThan(-1e-6);
  expect(shareOf(rises, (rise) => rise < 1e-4)).toBeGreaterThan(0.25);
  expect(
    largestDifference(
      row,
      row.map((_, index) => index / 512),
    ),
  ).toBeLessThan(0.12);
});

test.each([
  ['shaping.smooth-max', { smoothness: 0.2 }, 'max(x, 0.5) + max(0, 0.2 - abs(x - 0.5))^2 / 0.8'],
  ['shaping.smooth-min', { smoothness: 0 }, 'min(x, 0.5)'],
  ['shaping.combine', { mode: 'screen', b: 0.3 }, '1 - (1 - x) * 0.7'],
  ['shaping.combine', { mode: 'overlay', b: 0.3 }, 'if(x - 0.5, 1 - 1.4 * (1 - x), 0.6 * x)'],
  ['shaping.combine', { mode: 'soft-light', b: 0.5 }, 'x'],
  ['shaping.combine', { mode: 'difference', b: 0.3, mask: 0.5 }, '(x + abs(x - 0.3)) / 2'],
])('%s with %o', async (type, params, formula) => {
  const graph = graphOf({ x: { type: 'position.x' }, n: { type, params, inputs: { a: 'x' } } });
  expect(largestDifference(await heights(graph, 129), await alone(formula))).toBeLessThan(1e-5);
});

describe('a formula', () => {
  test('computes what JavaScript does, from wires and constants', async () => {
    const params = { formula: '(+ (* A c) (sqrt y) (if (- x 0.5) (sin b) d))', b: 2, c: 3, d: -1 };
    const data = await heights(
      graphOf({ x: { type: 'position.x' }, f: { type: 'shaping.formula', params, inputs: { a: 'x' } } }),
      5,
    );
    const expected = data.map(
      (_, cell) =>
        3 * ((cell % 5) / 4) + Math.sqrt(Math.floor(cell / 5) / 4) + (cell % 5 > 2 ? Math.sin(2) : -1),
    );
    expect(largestDifference(data, expected)).toBeLessThan(1e-6);
  });

  test.each([
    ['a +', /parameter "formula".*column 4: expected a number/],
    ['fftGen(2)', /"fftGen" is not a known name/],
    ['alert(1)', /not a known name/],
    ['a\nb', /one expression/],
    [7, /expected text/],
  ])('%j is refused with its cause', async (formula, message) => {
    await expect(alone({ type: 'shaping.formula', params: { formula } })).rejects.toThrow(message);
  });
});

test('sharpening adds what smoothing takes away', async () => {
  const [plain, soft, sharp] = [
    await alone(PERLIN),
    await through(PERLIN, 'filter.smooth', { radius: 0.04 }),
    await through(PERLIN, 'filter.sharpen', { radius: 0.04, amount: 2 }),
  ];
  expect(
    largestDifference(
      sharp,
      plain.map((height, cell) => height + 2 * (height - soft[cell])),
    ),
  ).toBeLessThan(1e-5);
});

test.each([
  ['filter.median', (values) => values[values.length >> 1]],
  ['filter.grow', (values) => values.at(-1)],
  ['filter.shrink', (values) => values[0]],
])('%s picks from the disc around each sample', async (type, choose) => {
  const [plain, data] = [
    await alone(PERLIN, { size: 65 }),
    await through(PERLIN, type, { radius: 4.3 / 64 }, { size: 65 }),
  ];
  const expected = plain.map((_, cell) => {
    const disc = [];
    for (let down = -4; down <= 4; down++)
      for (let across = -4; across <= 4; across++)
        if (Math.hypot(across, down) <= 4.3) disc.push(plain[cell + 65 * down + across]);
    return choose(disc.toSorted((a, b) => a - b));
  });
  expect(pick(data, 57, { left: 4, top: 4 })).toEqual(pick(expected, 57, { left: 4, top: 4 }));
});

test('distances are those of a plain search', async () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(80), { minLength: 1 }), (sources) => {
      const field = new Float32Array(81).map((_, cell) => sources.includes(cell));
      const nearest = field.map((_, cell) =>
        Math.min(
          ...sources.map((source) =>
            Math.hypot((source % 9) - (cell % 9), Math.floor(source / 9) - Math.floor(cell / 9)),
          ),
        ),
      );
      expect(largestDifference(runToEnd(distancesTo(field, (value) => value > 0)), nearest)).toBeLessThan(
        1e-5,
      );
    }),
  );
  expect(
    await errorOf(
      through('1 - distance', 'filter.distance', { reach: 0.5 }),
      'min(1, max(0, distance - 0.5))',
    ),
  ).toBeLessThan(0.005);
  expect(
    await errorOf(
      through('1 - distance', 'filter.distance', { reach: 0.5 }, { port: 'inside' }),
      'max(0, 0.5 - distance)',
    ),
  ).toBeLessThan(0.005);
});

describe.each([
  ['a function of position', {}, 1e-5],
  ['a filtered terrain', { type: 'filter.smooth', params: { radius: 0.01 } }, 1e-4],
])('moving %s', (_name, filter, tolerance) => {
  const moved = (type, params, size = 129, options = {}) => {
    const ramp = { type: 'shaping.formula', params: { formula: 'x + 2 * y' } };
    const before = { type: 'output', ...filter, inputs: { in: 'ramp' } };
    return heights(graphOf({ ramp, before, n: { type, params, inputs: { in: 'before' } } }), size, options);
  };

  test.each([
    ['transform.place', { x: 0.7, y: 0.4 }, 'x - 0.2 + 2 * (y + 0.1)'],
    ['transform.place', { rotation: 90 }, 'y + 2 * (1 - x)'],
    ['transform.place', { scale: 0.25 }, '1.5 + 4 * (x - 0.5) + 8 * (y - 0.5)'],
    ['transform.mirror', { keep: 'east' }, 'max(x, 1 - x) + 2 * y'],
    ['transform.mirror', { keep: 'north-west' }, 'min(x, 1 - x) + 2 * min(y, 1 - y)'],
    ['transform.mirror', { keep: 'south', mode: 'flip' }, 'x + 2 * (1 - y)'],
  ])('%s with %o', async (type, params, formula) => {
    expect(largestDifference(await moved(type, params), await alone(formula))).toBeLessThan(tolerance);
  });

  test('a region of a turned terrain is that part of the whole', async () => {
    const params = { rotation: 33, scale: 1.7 };
    const region = await moved('transform.place', params, 65, { region: { x: 0.5, y: 0.25, size: 0.25 } });
    expect(region).toEqual(pick(await moved('transform.place', params, 257), 65, { left: 128, top: 64 }));
  });
});

test('a curl warp moves the ground no further than its strength, and keeps areas', async () => {
  const [disc, params] = ['distance < 0.5', { strength: 0.04 }];
  const shift = largestDifference(await through('x', 'transform.curl', params), await alone('x'));
  expect([shift > 0.02, shift <= 0.04001]).toEqual([true, true]);
  expect(
    mean(await through(disc, 'transform.curl', params, { size: 257 })) /
      mean(await alone(disc, { size: 257 })),
  ).toBeCloseTo(1, 1);
});

test("a terrace's offset raises its ledges by that share of a step", async () => {
  for (const offset of [0, 0.25]) {
    const data = await through('x', 'shaping.terrace', { steps: 4, sharpness: 1, offset }, { size: 17 });
    const ledges = [0, 1, 2, 3].map((step) => (step + offset) / 4);
    expect(ledges.map((ledge) => at(data, ledge + 1 / 16, 0))).toEqual(ledges);
  }
});
