import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { breachDepressions, drainageOf, fillDepressions } from '../../src/kernels/water/drainage.ts';
import { alone, heights, through } from '../support/engine.ts';
import { at, filled, mean, runToEnd, undrained } from '../support/fields.ts';
import { graphOf } from '../support/graphs.ts';

const PERLIN = { type: 'noise.perlin' };
const NO_SEA = { seaLevel: -10 };

test('on any grid, a flood reaches an outlet from every cell, and fills as an independent method does', () => {
  const grids = fc
    .integer({ min: 3, max: 12 })
    .chain((side) =>
      fc.array(fc.integer({ min: 0, max: 6 }), { minLength: side * side, maxLength: side * side }),
    );
  fc.assert(
    fc.property(grids, (values) => {
      const [terrain, areas] = [Float32Array.from(values), new Float32Array(values.length)];
      const drainage = runToEnd(drainageOf(terrain, -1, areas));
      const { side, order, receivers } = drainage;
      const rank = new Map([...order].map((cell, place) => [cell, place]));
      const outlets = [...order].filter((cell) => receivers[cell] === cell);
      expect([rank.size, outlets.length]).toEqual([values.length, 4 * (side - 1)]);
      expect(
        order.every(
          (cell) =>
            rank.get(receivers[cell]) <= rank.get(cell) &&
            Math.abs((cell % side) - (receivers[cell] % side)) <= 1,
        ),
      ).toBe(true);
      expect(outlets.reduce((sum, cell) => sum + areas[cell], 0)).toBe(values.length);
      const [full, cut] = [terrain.slice(), terrain.slice()];
      fillDepressions(full, drainage);
      breachDepressions(cut, drainage);
      expect([full, filled(cut)]).toEqual([filled(terrain), cut]);
    }),
    { numRuns: 200 },
  );
});

test('filling gives the least terrain that drains', async () => {
  const plain = await alone(PERLIN);
  expect(await through(PERLIN, 'water.fill', { grid: 129 })).toEqual(filled(plain));
});

test('a lake is level right up to its shore at any size, and small hollows stay dry', async () => {
  const bowls =
    '0.8 - 0.4 * max(0, 1 - 2 * distance) - 0.1 * exp(-((x - 0.1)^2 + (y - 0.1)^2) * 9000) - 0.02 * x';
  const run = (port) =>
    through(bowls, 'water.lakes', { fill: 0.5, size: 0.1, grid: 65 }, { size: 257, port });
  const [out, depth, water] = [await run('out'), await run('depth'), await run('water')];
  expect(new Set(out.filter((_, cell) => depth[cell] > 0)).size).toBe(1);
  expect(at(depth, 0.5, 0.5)).toBeCloseTo(0.2, 1);
  expect(mean(water)).toBeCloseTo(Math.PI * 0.125 ** 2, 2);
  expect(at(water, 0.1, 0.1)).toBe(0);
});

test('flow grows down a plane as the rain adds up, on any grid, and all of it gathers in a funnel', async () => {
  for (const grid of [65, 129]) {
    const flow = await through('1 - 0.5 * y', 'water.flow', { grid });
    const expected = (y) => 1 + Math.log10((y * (grid - 1)) / grid / grid) / 5;
    for (const y of [0.25, 0.5]) expect(at(flow, 0.5, y)).toBeCloseTo(expected(y), 2);
  }
  const funnel = await through('0.3 + abs(x - 0.5) + 0.1 * (1 - y)', 'water.flow', { grid: 129 });
  expect(at(funnel, 0.5, 0.99)).toBeGreaterThan(0.99);
  expect(
    at(await through('0.3 + abs(x - 0.5) + 0.1 * (1 - y)', 'mask.flow', { grid: 129, low: 0.7 }), 0.2, 0.5),
  ).toBe(0);
});

test('rivers only cut, and open the hollows that they cross', async () => {
  const plain = await alone(PERLIN, { size: 257 });
  const [out, water] = await Promise.all(
    ['out', 'water'].map((port) =>
      through(PERLIN, 'water.rivers', { grid: 257, catchment: 0.001 }, { size: 257, port, world: NO_SEA }),
    ),
  );
  expect(out.every((height, cell) => height <= plain[cell] + 1e-6)).toBe(true);
  expect(undrained(out)).toBeLessThan(undrained(plain) / 5);
  expect(water.every((share, cell) => share < 0.9 || out[cell] < plain[cell])).toBe(true);
  expect(mean(water)).toBeGreaterThan(0.005);
});

test('snow lies high, lower in the shade, and not on cliffs', async () => {
  const cover = (height) =>
    through(
      '1 - distance',
      'water.snow',
      { grid: 129, melt: 0.3 },
      { port: 'cover', world: { size: 1000, height } },
    );
  const gentle = await cover(200);
  expect([
    at(gentle, 0.5, 0.45),
    at(gentle, 0.5, 0.95),
    at(gentle, 0.5, 0.27),
    at(gentle, 0.5, 0.73),
  ]).toEqual([1, 0, 1, 0]);
  expect(at(await cover(2000), 0.5, 0.4)).toBe(0);
});

test("a lake's mask counts at its lowest point alone, and a hollow needs its least depth", async () => {
  const isFlooded = async (mask, depth = 0.1) => {
    const formula = (text) => ({ type: 'shaping.formula', params: { formula: text } });
    const nodes = {
      bowl: formula('0.8 - 0.4 * max(0, 1 - 2 * distance)'),
      mask: formula(mask),
      lakes: { type: 'water.lakes', params: { grid: 33, depth }, inputs: { in: 'bowl', mask: 'mask' } },
    };
    return at(await heights(graphOf(nodes, 'lakes.water'), 33), 0.5, 0.5) === 1;
  };
  expect([await isFlooded('distance < 0.1'), await isFlooded('distance > 0.1')]).toEqual([true, false]);
  expect([await isFlooded('1', 0.39), await isFlooded('1', 0.41)]).toEqual([true, false]);
});
