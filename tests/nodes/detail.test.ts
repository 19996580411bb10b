import { existsSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { importedGraph, importOf } from '../../src/formats/imported.ts';
import { readElevation } from '../../src/formats/read/index.ts';
import {
  splineOfRaster,
  splineOfTaps,
  SURFACE_PARTS,
  tapPositions,
} from '../../src/kernels/sampling/spline.ts';
import { closeUp, depressions, expectLand, unlikeLand } from '../support/close-up.ts';
import { heights } from '../support/engine.ts';
import { correlation, deviation, largestDifference, mean, pick, span } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';
import { downhillGrain } from '../support/measures.js';

const formula = (text) => ({ type: 'shaping.formula', params: { formula: text } });
const HILLS = { type: 'noise.perlin', params: { octaves: 4, frequency: 6 } };
const SLOPE = formula('0.4 + 3 * x + 1.5 * y');
const NEAR = { x: 0.25, y: 0.5, size: 1 / 16 };

function detailed(source, params = {}, { port = 'out', wires = {}, size = 257, world, ...options } = {}) {
  const inputs = { in: 'source', ...Object.fromEntries(Object.keys(wires).map((name) => [name, name])) };
  const nodes = { ...wires, source, detail: { type: 'erosion.detail', params, inputs } };
  return heights(graphOf(nodes, `detail.${port}`, { world }), size, { region: NEAR, ...options });
}

/** What the node adds. */
async function relief(source, params, options) {
  const [after, before] = [
    await detailed(source, params, options),
    await detailed(source, { strength: 0 }, options),
  ];
  return after.map((height, at) => height - before[at]);
}

describe('the smooth surface', () => {
  const area = { spacing: 1 / 8, phaseX: 0, phaseY: 0, left: -3, top: -3, width: 15, height: 15 };
  const coefficients = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 6, maxLength: 6 });
  const places = fc.float32Array({ min: 0, max: 1, noNaN: true, minLength: 7, maxLength: 7 });

  test('has the slopes and bends of any quadratic, and the same bits from a raster as from taps', () => {
    fc.assert(
      fc.property(coefficients, places, places, ([k, x, y, xx, xy, yy], xs, ys) => {
        const height = (u, v) => k + x * u + y * v + (xx * u * u) / 2 + xy * u * v + (yy * v * v) / 2;
        const [at, [one, other]] = [
          { grid: false, xs, ys },
          [0, 1].map(() => Object.fromEntries(SURFACE_PARTS.map((name) => [name, new Float32Array(7)]))),
        ];
        const data = new Float32Array(225).map((_, cell) =>
          height((cell % 15) - 3, Math.floor(cell / 15) - 3),
        );
        splineOfRaster(one, { area, data }, at);
        const taps = tapPositions(at, 1 / 8);
        splineOfTaps(
          other,
          taps.xs.map((east, tap) => height(8 * east, 8 * taps.ys[tap])),
          at,
          1 / 8,
        );
        expect(other).toEqual(one);
        xs.forEach((east, index) => {
          const [u, v] = [8 * east, 8 * ys[index]];
          // A cubic B-spline lies a sixth of the bend above the samples.
          const wanted = [height(u, v) + (xx + yy) / 6, x + xx * u + xy * v, y + xy * u + yy * v, xx, xy, yy];
          expect(
            largestDifference(
              SURFACE_PARTS.map((name) => one[name][index]),
              wanted,
            ),
          ).toBeLessThan(1e-3);
        });
      }),
    );
  });
});

describe('erosion detail', () => {
  test.each([0, 25, 45, 100, 200, 310])(
    'runs down a slope that faces %i degrees, and dams nothing',
    async (degrees) => {
      const [east, south] = [Math.cos, Math.sin].map((part) =>
        (3 * part((degrees * Math.PI) / 180)).toFixed(4),
      );
      const data = await detailed(formula(`5 + (${east}) * x + (${south}) * y`), {}, { size: 513 });
      expect(downhillGrain({ width: 513, height: 513, data })).toBeGreaterThan(1.3);
      expect(depressions(data)).toBeLessThan(0.005);
    },
  );

  test.each([
    ['noise', HILLS, {}],
    ['a simulation', { type: 'fractal.diamond-square', params: { grid: 129 } }, {}],
    ['noise far outside the world', HILLS, { x: -37, y: 12 }],
  ])('on %s, is the same at every size and in every tile', async (_name, source, corner) => {
    const region = { x: 0, y: 0, size: 1, ...corner };
    const whole = await detailed(source, {}, { size: 513, region });
    for (const size of [17, 129])
      expect(
        largestDifference(
          await detailed(source, {}, { size, region }),
          pick(whole, size, { stride: 512 / (size - 1) }),
        ),
      ).toBe(0);
    const tile = await detailed(
      source,
      {},
      { size: 129, region: { x: region.x + 0.75, y: region.y + 0.25, size: 0.25 } },
    );
    expect(largestDifference(tile, pick(whole, 129, { left: 384, top: 128 }))).toBe(0);
    expect(
      largestDifference(whole, await detailed(source, { strength: 0 }, { size: 513, region })),
    ).toBeGreaterThan(1e-3);
  });

  test('has no jump, however close one looks', async () => {
    const side = 129;
    const steepest = async (size) => {
      const data = await detailed(HILLS, {}, { size: side, region: { x: 0.01, y: 0.02, size } });
      return (
        span(data.map((height, at) => (at % side ? Math.abs(height - data[at - 1]) / size : 0)))[1] *
        (side - 1)
      );
    };
    // A jump would look 16 times as steep from 16 times as near.
    expect(await steepest(1 / 2048)).toBeLessThan(2 * (await steepest(1 / 128)));
  });

  test('leaves the input as it is under the sea, on a lake, on a gentle plain and where the mask is 0', async () => {
    const untouched = async (source, params, options, isStill) => {
      const [change, input] = [
        await relief(source, params, options),
        await detailed(source, { strength: 0 }, options),
      ];
      const [still, other] = [true, false].map((wanted) =>
        change.filter((_, at) => isStill(input[at], at) === wanted),
      );
      expect([
        still.length > 1000,
        span(still.map(Math.abs))[1],
        other.length === 0 || deviation(other) > 1e-4,
      ]).toEqual([true, 0, true]);
    };
    await untouched(formula('0.2 + 3 * (x - 0.28)'), {}, {}, (height) => height <= 0.2);
    await untouched(
      formula('max(0.5, 0.5 + 3 * (x - 0.28) + (y - 0.53))'),
      {},
      {},
      (height) => height === 0.5,
    );
    await untouched(formula('0.5 + 0.1 * x'), {}, {}, () => true);
    await untouched(SLOPE, {}, { wires: { mask: formula('y > 0.53') } }, (_, at) => at < 257 * 123);
    expect(await detailed(HILLS, { strength: 0 })).toEqual(
      await heights(graphOf({ HILLS }), 257, { region: NEAR }),
    );
  });

  test('cuts no land below the sea', async () => {
    const coast = formula('0.2 + 6 * (x - 0.26)');
    const [after, before] = [
      await detailed(coast, { strength: 4, hardness: 1 }),
      await detailed(coast, { strength: 0 }),
    ];
    expect(after.filter((height, at) => before[at] > 0.2 && height < 0.2)).toHaveLength(0);
  });

  test('is deeper on steeper ground, in harder rock and with more strength', async () => {
    const depth = async (...given) => deviation(await relief(...given));
    const usual = await depth(SLOPE);
    expect(await depth(formula('0.4 + 1.5 * x + 0.75 * y'))).toBeLessThan(0.6 * usual);
    expect(await depth(SLOPE, { hardness: 0 })).toBeLessThan(0.8 * usual);
    expect(await depth(SLOPE, { strength: 2 })).toBeCloseTo(2 * usual, 5);
    expect(await depth(SLOPE, { slope: 70 })).toBe(0);
  });

  test('has creases that lie low, ridges that stand high, and loose ground that is smooth', async () => {
    const change = await relief(SLOPE, { hardness: 0.35 });
    const [creases, ridges, loose] = await Promise.all(
      ['creases', 'ridges', 'loose'].map((port) => detailed(SLOPE, { hardness: 0.35 }, { port })),
    );
    expect(correlation(creases, change)).toBeLessThan(-0.4);
    expect(correlation(ridges, change)).toBeGreaterThan(0.4);
    const bends = change.map((height, at) =>
      Math.abs((change[at - 257] ?? height) + (change[at + 257] ?? height) - 2 * height),
    );
    const [smooth, bare] = [(share) => share > 0.9, (share) => share < 0.1].map((holds) =>
      bends.filter((_, at) => holds(loose[at])),
    );
    expect(Math.min(smooth.length, bare.length)).toBeGreaterThan(0.03 * change.length);
    expect(mean(smooth)).toBeLessThan(0.4 * mean(bare));
    for (const mask of [creases, ridges, loose])
      expect(span(mask).every((end) => end >= 0 && end <= 1)).toBe(true);
  });

  test('keeps a map that wraps wrapping, with no seam', async () => {
    const source = { type: 'noise.perlin', params: { octaves: 4, tileable: 'yes' } };
    const draw = (x, y) =>
      detailed(source, { tileable: 'yes', size: 0.03 }, { region: { x, y, size: 1 / 8 } });
    const [corner, again] = [await draw(-1 / 16, -1 / 16), await draw(15 / 16, 15 / 16)];
    expect(largestDifference(corner, again)).toBeLessThan(1e-5);
    const bendAt = (column) =>
      mean(
        Array.from({ length: 257 }, (_, row) =>
          Math.abs(
            corner[257 * row + column - 1] + corner[257 * row + column + 1] - 2 * corner[257 * row + column],
          ),
        ),
      );
    expect(bendAt(128)).toBeLessThan(1.5 * Math.max(bendAt(125), bendAt(131)));
  });
});

const LAND = '../shared/land';

test.skipIf(!existsSync(LAND)).each([
  ['bigtujunga.tif', 30, 1],
  ['aiguestortes_20m.png', 20, 0.1],
  ['sthelens_10m.png', 10, 0.1],
])(
  '%s, enlarged 16 times, passes for land with the detail and not without, and keeps its forms @slow',
  async (name, cell, unit) => {
    const { width, height, data } = await readElevation(readFileSync(`${LAND}/${name}`), name);
    const [left, top] = [(width - 513) >> 1, (height - 513) >> 1];
    const middle = new Float32Array(513 * 513).map(
      (_, at) => unit * data[(top + Math.floor(at / 513)) * width + left + (at % 513)],
    );
    const plain = importedGraph(
      importOf({ width: 513, height: 513, data: middle, cellSize: [cell, cell], warnings: [] }, name),
    );
    const graph = graphOf(
      { map: plain.nodes.map, detail: { type: 'erosion.detail', inputs: { in: 'map' } } },
      'detail',
      { world: plain.world },
    );
    const [before, after] = [
      await closeUp(({ size, ...options }) => heights(plain, size, options), { seaLevel: 0 }),
      await closeUp(({ size, ...options }) => heights(graph, size, options), { seaLevel: 0 }),
    ];
    expect(unlikeLand(before).join()).toMatch(/crispness/);
    expectLand(after);
    expect(correlation(after.whole, before.whole)).toBeGreaterThan(0.999);
    expect(depressions(after.whole)).toBeLessThan(depressions(before.whole) + 0.005);
  },
);
