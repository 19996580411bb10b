import { describe, expect, test } from 'vitest';
import { perlinGrid } from '../../src/kernels/noise/perlin.ts';
import { eachPoint, runDescription } from '../../src/kernels/runtime/run.ts';
import { drainageOf } from '../../src/kernels/water/drainage.ts';
import { flowScale } from '../../src/kernels/water/flow.ts';
import { riverAt, traceRivers } from '../../src/kernels/water/network.ts';
import { carvedAt, planRivers } from '../../src/kernels/water/rivers.ts';
import { BED, LENGTH, STRIDE, X, Y } from '../../src/kernels/water/segments.ts';
import { largestDifference, runToEnd, shareOf } from '../support/fields.ts';

const SIDE = 129;
const SETTINGS = { leastArea: 30, width: 0.01, leastWidth: 0.002 };

const hills = (seed) => perlinGrid(SIDE, { frequency: 4, octaves: 6 }, seed).map((value) => 0.5 + value / 4);

function trace(terrain, wraps = false) {
  const areas = new Float32Array(terrain.length);
  const drainage = runToEnd(drainageOf(terrain, -1, areas, { wraps }));
  return { areas, network: traceRivers(drainage, areas, terrain, SETTINGS) };
}

/** Each segment's ends, in world widths. */
function listOf({ segments, span }) {
  return Array.from({ length: segments.length / STRIDE }, (_, index) => {
    const numbers = segments.subarray(STRIDE * index);
    const [x, east, y, south] = [X, X + 1, Y, Y + 1].map((at) => numbers[at] / span);
    return { from: [x, y], to: [x + east, y + south], fall: -numbers[BED + 1], length: numbers[LENGTH] };
  });
}

function positionsOf(points) {
  const [xs, ys] = [0, 1].map((axis) => Float32Array.from(points, (point) => point[axis]));
  return { grid: false, xs, ys };
}

function sample(network, points) {
  const at = positionsOf(points);
  const out = { flow: at.xs.slice(), clearance: at.xs.slice(), bed: at.xs.slice() };
  runDescription(riverAt, out, network, eachPoint(at));
  return out;
}

describe.each([1, 2, 3])('on hills of seed %i', (seed) => {
  test('every segment falls, and leads on to another or off the map', () => {
    const segments = listOf(trace(hills(seed)).network);
    const leadsOn = ({ to }, index) =>
      to.some((place) => place < 1e-6 || place > 1 - 1e-6) ||
      segments.some(
        ({ from }, other) => other !== index && Math.abs(from[0] - to[0]) + Math.abs(from[1] - to[1]) < 1e-6,
      );
    expect(segments.length).toBeGreaterThan(1000);
    expect(segments.filter(({ fall }) => fall < 0)).toEqual([]);
    expect(segments.every(leadsOn)).toBe(true);
  });

  test("streams favour none of the grid's directions", () => {
    const segments = listOf(trace(hills(seed)).network);
    const total = segments.reduce((sum, { length }) => sum + length, 0);
    for (const times of [4, 8]) {
      const part = (wave) =>
        segments.reduce(
          (sum, { from, to, length }) =>
            sum + length * wave(times * Math.atan2(to[1] - from[1], to[0] - from[0])),
          0,
        );
      expect(Math.hypot(part(Math.cos), part(Math.sin)) / total).toBeLessThan(0.12);
    }
  });

  test('samples are continuous across the map, and wet on every stream', () => {
    const { network, areas } = trace(hills(seed));
    const step = 1 / 65_536;
    const line = Array.from({ length: 65_536 }, (_, index) => [index * step, 0.1 + 0.75 * index * step]);
    const { flow, clearance, bed } = sample(network, line);
    const jumpOf = (data) => largestDifference(data.subarray(1), data.subarray(0, -1));
    expect(jumpOf(clearance)).toBeLessThan(2 * step);
    expect(jumpOf(flow)).toBeLessThan(0.05);
    const isNear = (index) => clearance[index] < 0.99 / 128;
    expect(
      bed.filter(
        (height, index) => isNear(index) && isNear(index - 1) && Math.abs(height - bed[index - 1]) > 2e-3,
      ),
    ).toHaveLength(0);

    const along = sample(
      network,
      listOf(network).map(({ to }) => to),
    );
    const levels = flowScale(areas)
      .filter((_, cell) => areas[cell] >= 30)
      .toSorted();
    const flows = along.flow.toSorted();
    expect(Math.max(...along.clearance)).toBeLessThan(1e-6);
    expect(flows[0]).toBeGreaterThanOrEqual(levels[0] - 1e-3);
    expect(flows.at(-1)).toBeCloseTo(levels.at(-1), 2);
  });

  test('carved beds rise nowhere by a twentieth of their depth, and hardly anywhere at all', () => {
    const settings = { catchment: 0.004, width: 0.006, leastWidth: 0.0025, depth: 0.008, banks: 3 };
    const rivers = runToEnd(
      planRivers(hills(seed), { ...settings, seaLevel: -1, verticalScale: 0.2, wraps: false }),
    );
    const bedsAt = (end) => {
      const at = positionsOf(listOf(rivers.courses).map((segment) => segment[end]));
      const out = at.xs.slice();
      runDescription(carvedAt, out, rivers, eachPoint(at), 0.5, 1);
      return out;
    };
    const upper = bedsAt('from');
    const rises = bedsAt('to').map((height, index) => height - upper[index]);
    expect(Math.max(...rises)).toBeLessThan(0.008 / 20);
    expect(shareOf(rises, (rise) => rise > 1e-5)).toBeLessThan(0.005);
  });
});

test('on a map that wraps, a river crosses the edge in short segments, and positions repeat', () => {
  const turn = (2 * Math.PI) / (SIDE - 1);
  const terrain = Float32Array.from({ length: SIDE * SIDE }, (_, cell) => {
    const [x, y] = [cell % SIDE, Math.floor(cell / SIDE)].map((place) => place % (SIDE - 1));
    return 0.5 + 0.3 * Math.abs(Math.sin((turn * (y - 40)) / 2)) + 0.03 * Math.sin(turn * x);
  });
  const { network } = trace(terrain, true);
  expect(Math.max(...listOf(network).map(({ length }) => length))).toBeLessThan(2);
  const meridian = (x) =>
    sample(
      network,
      Array.from({ length: 1024 }, (_, row) => [x, row / 1024]),
    );
  const [west, east] = [meridian(1e-7), meridian(1 - 1e-7)];
  expect(west.flow[320]).toBeGreaterThan(0.8);
  expect(largestDifference(west.flow, east.flow)).toBeLessThan(0.01);
  expect(largestDifference(west.clearance, east.clearance)).toBeLessThan(1e-6);
  expect(meridian(-2.75)).toEqual(meridian(0.25));
});
