import { describe, expect, test } from 'vitest';
import { extent } from '../../src/kernels/math/arithmetic.ts';
import { heights } from '../support/engine.ts';
import { correlation, deviation, largestDifference, pick, roughness } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';

const HILLS = { type: 'noise.perlin', params: { octaves: 4 } };
const AXES = { x: { type: 'position.x' }, y: { type: 'position.y' } };

test('x runs east, y runs south, and the distance is 1 at the middle of an edge', async () => {
  expect([...(await heights(graphOf(AXES, 'x'), 3))]).toEqual([0, 0.5, 1, 0, 0.5, 1, 0, 0.5, 1]);
  expect([...(await heights(graphOf(AXES, 'y'), 3))]).toEqual([0, 0, 0, 0.5, 0.5, 0.5, 1, 1, 1]);
  const corner = Math.fround(Math.SQRT2);
  expect([...(await heights(graphOf({ d: { type: 'position.distance' } }), 3))]).toEqual([
    corner,
    1,
    corner,
    1,
    0,
    1,
    corner,
    1,
    corner,
  ]);
});

test.each([
  ['add', {}, { a: 'x', b: 'y' }, (x, y) => x + y],
  ['subtract', {}, { a: 'x', b: 'y' }, (x, y) => x - y],
  ['multiply', { b: -3 }, { a: 'x' }, (x) => -3 * x],
  ['divide', {}, { a: 'x', b: 'y' }, (x, y) => (y === 0 ? x : x / y)],
  ['min', {}, { a: 'x', b: 'y' }, Math.min],
  ['max', {}, { a: 'x', b: 'y' }, Math.max],
  ['power', {}, { a: 'x', b: 'y' }, Math.pow],
  ['abs', {}, { in: 'gap' }, (x, y) => Math.abs(x - y)],
  ['blend', { a: 2, b: 6 }, { mask: 'gap' }, (x, y) => 2 + 4 * Math.max(0, x - y)],
  ['remap', { fromLow: 0.25, fromHigh: 0.75, toLow: 10, toHigh: 0 }, { in: 'x' }, (x) => 15 - 20 * x],
  ['clamp', { min: 0.3, max: 0.6 }, { in: 'x' }, (x) => Math.min(0.6, Math.max(0.3, x))],
  ['constant', { value: -7 }, {}, () => -7],
  ['normalise', {}, { in: 'gap' }, (x, y) => (x - y + 1) / 2],
])('math.%s', async (name, params, inputs, expected) => {
  const graph = graphOf({
    ...AXES,
    gap: { type: 'math.subtract', inputs: { a: 'x', b: 'y' } },
    n: { type: `math.${name}`, params, inputs },
  });
  const data = await heights(graph, 5);
  expect(
    largestDifference(
      data,
      data.map((_, index) => expected((index % 5) / 4, Math.floor(index / 5) / 4)),
    ),
  ).toBeLessThan(1e-6);
});

test('normalise spans 0 to 1, and makes flat ground 0', async () => {
  const of = (source) => graphOf({ source, n: { type: 'math.normalise', inputs: { in: 'source' } } });
  expect(extent(await heights(of(HILLS), 1025))).toEqual([0, 1]);
  expect(extent(await heights(of({ type: 'math.constant' }), 9))).toEqual([0, 0]);
});

describe('smooth', () => {
  const smooth = (source, radius) =>
    graphOf({ source, n: { type: 'filter.smooth', params: { radius }, inputs: { in: 'source' } } });

  test('with radius 0 changes nothing', async () => {
    expect(await heights(smooth(HILLS, 0), 65)).toEqual(await heights(graphOf({ HILLS }), 65));
  });

  test.each([0.01, 0.3, 1])('with radius %f leaves a ramp as it is, up to the edges', async (radius) => {
    expect(
      largestDifference(await heights(smooth(AXES.x, radius), 513), await heights(graphOf(AXES, 'x'), 513)),
    ).toBeLessThan(1e-5);
  });

  test('lowers roughness and relief as the radius grows', async () => {
    const fields = await Promise.all(
      [0, 0.02, 0.1, 0.4].map((radius) => heights(smooth(HILLS, radius), 513)),
    );
    for (const measure of [roughness, deviation])
      expect(fields.slice(1).every((field, index) => measure(field) < measure(fields[index]))).toBe(true);
  });

  test.each([0.05, 0.4])(
    'with radius %f gives tiles that equal the whole, at a size that is no power of two',
    async (radius) => {
      const whole = await heights(smooth(HILLS, radius), 1201);
      const tile = await heights(smooth(HILLS, radius), 401, { region: { x: 2 / 3, y: 1 / 3, size: 1 / 3 } });
      expect(largestDifference(tile, pick(whole, 401, { left: 800, top: 400 }))).toBe(0);
    },
  );

  test('works on a deep zoom, where the radius is millions of samples', async () => {
    const zoomed = await heights(smooth(HILLS, 0.2), 65, { region: { x: 0.5, y: 0.5, size: 1e-5 } });
    expect(zoomed[0]).toBeCloseTo((await heights(smooth(HILLS, 0.2), 1025))[512 * 1025 + 512], 6);
  });
});

describe('warp', () => {
  const warp = (nodes, params, inputs) =>
    graphOf({ ...nodes, n: { type: 'transform.warp', params, inputs } });

  test.each([
    ['noise', HILLS],
    ['a world node', { type: 'fractal.diamond-square', params: { grid: 33 } }],
  ])('of %s reads exactly `strength` away where x and y are 1 and 0', async (_name, source) => {
    const moved = await heights(warp({ source }, { strength: 0.125, x: 1, y: 0 }, { in: 'source' }), 65);
    expect(
      largestDifference(
        moved,
        await heights(graphOf({ source }), 65, { region: { x: 0.125, y: -0.125, size: 1 } }),
      ),
    ).toBe(0);
  });

  test('after a filter interpolates, and comes close to the exact result', async () => {
    const nodes = {
      HILLS,
      steer: { type: 'noise.simplex', params: { octaves: 2 } },
      same: { type: 'filter.smooth', params: { radius: 0 }, inputs: { in: 'HILLS' } },
    };
    const [exact, interpolated] = ['HILLS', 'same'].map((source) =>
      warp(nodes, { strength: 0.1 }, { in: source, x: 'steer', y: 'HILLS' }),
    );
    const whole = await heights(interpolated, 513);
    expect(largestDifference(whole, await heights(exact, 513))).toBeLessThan(1e-4);
    expect(correlation(whole, await heights(graphOf({ HILLS }), 513))).toBeLessThan(0.95);
    expect(await heights(interpolated, 129, { region: { x: 0.75, y: 0, size: 0.25 } })).toEqual(
      pick(whole, 129, { left: 384 }),
    );
  });
});
