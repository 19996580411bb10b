import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/kernels/random/random.ts';
import {
  breachDepressions,
  Drainage,
  drainageOf,
  fillDepressions,
} from '../../src/kernels/water/drainage.ts';
import { accumulateFlow } from '../../src/kernels/water/flow.ts';
import { runToEnd } from '../support/fields.ts';
import { filledWrapping, rolled, wrapped } from '../support/wrapping.ts';

const WRAPS = { wraps: true };

/** All heights differ, and so one cell is the lowest. */
const TORI = fc.tuple(fc.integer({ min: 2, max: 12 }), fc.nat()).map(([period, seed]) => {
  const values = new Random(seed).shuffle(Array.from({ length: period * period }, (_, index) => index));
  return { side: period + 1, terrain: wrapped(values) };
});
const SEAS = fc.constantFrom(-1, 2.5);

test('where a map wraps, all water ends in the sea or at the lowest point, and fills as an independent method does', () => {
  fc.assert(
    fc.property(TORI, SEAS, ({ side, terrain }, sea) => {
      const areas = new Float32Array(terrain.length);
      const drainage = runToEnd(drainageOf(terrain, sea, areas, WRAPS));
      const { order, receivers } = drainage;
      const rank = new Map([...order].map((cell, place) => [cell, place]));
      expect(rank.size).toBe(terrain.length);
      expect(order.every((cell) => rank.get(receivers[cell]) <= rank.get(cell))).toBe(true);
      const ends = order.subarray(0, (side - 1) ** 2).filter((cell) => receivers[cell] === cell);
      expect([...ends].map((cell) => terrain[cell]).toSorted()).toEqual(sea < 0 ? [0] : [0, 1, 2]);
      expect(ends.reduce((sum, cell) => sum + areas[cell], 0)).toBe((side - 1) ** 2);
      const [full, cut, rain] = [terrain.slice(), terrain.slice(), terrain.map(() => 1)];
      fillDepressions(full, drainage);
      breachDepressions(cut, drainage);
      drainage.accumulate(rain);
      expect([full, filledWrapping(cut, sea), rain]).toEqual([filledWrapping(terrain, sea), cut, areas]);
      const flow = runToEnd(accumulateFlow(terrain, sea, { wraps: true, rain: 0.5 }));
      expect(ends.reduce((sum, cell) => sum + flow[cell], 0)).toBeCloseTo((side - 1) ** 2 / 2, 3);
      expect(rolled(flow, 0, 0)).toEqual(flow);
    }),
    { numRuns: 200 },
  );
});

test('rolling a map that wraps rolls its drainage', () => {
  fc.assert(
    fc.property(TORI, fc.nat(12), fc.nat(12), ({ terrain }, east, south) => {
      const drained = (heights) => {
        const areas = new Float32Array(heights.length);
        const drainage = new Drainage(Math.sqrt(heights.length), WRAPS);
        runToEnd(drainage.descend(heights, -1, 7, areas));
        const full = heights.slice();
        fillDepressions(full, runToEnd(drainageOf(heights, -1, undefined, WRAPS)));
        return [areas, drainage.runs, full];
      };
      expect(drained(rolled(terrain, east, south))).toEqual(
        drained(terrain).map((grid) => rolled(grid, east, south)),
      );
    }),
  );
});

test('an inland sea or a chosen lake keeps the water of its basin', () => {
  const bowl = Float32Array.from({ length: 81 }, (_, at) => Math.hypot((at % 9) - 4, Math.floor(at / 9) - 4));
  const middleOf = (sea, options) => {
    const areas = new Float32Array(81);
    const { receivers } = runToEnd(drainageOf(bowl, sea, areas, options));
    return receivers[40] === 40 ? areas[40] : 'drains';
  };
  expect(middleOf(0.5, {})).toBe('drains');
  expect(middleOf(0.5, { inlandSeas: true })).toBe(49);
  expect(middleOf(-1, { outlets: Uint8Array.from(bowl, (height) => height === 0) })).toBe(49);
});
