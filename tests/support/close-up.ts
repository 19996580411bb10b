// The close-up test: windows of a map, one sample a pixel, have the measures of real gullied land.
import { expect } from 'vitest';
import { filled, mean, pick, shareOf, span } from './fields.ts';
import { measure } from './measures.js';

const SIZE = 513;

/** The share of samples that lie more than a thousandth of the relief below their spill level, and above the sea. */
export function depressions(data, seaLevel = -Infinity) {
  const [[low, high], level] = [span(data), filled(data.map((height) => Math.max(height, seaLevel)))];
  return shareOf(
    level.map((spill, at) => spill - Math.max(data[at], seaLevel)),
    (depth) => depth > (high - low) / 1000,
  );
}

/** Five sixteenths of the world across, spread through the hillier half of those that are above the sea. */
function hillyPlaces(whole, seaLevel) {
  const places = Array.from({ length: 256 }, (_, index) => {
    const [x, y] = [index % 16, index >> 4];
    const heights = pick(whole, 33, { left: 32 * x, top: 32 * y });
    const slope = mean(
      heights
        .subarray(34)
        .map((height, at) => Math.abs(height - heights[at + 33]) + Math.abs(height - heights[at + 1])),
    );
    return { x: x / 16, y: y / 16, slope, isLand: span(heights)[0] > seaLevel };
  });
  const land = places.filter(({ isLand }) => isLand).toSorted((a, b) => b.slope - a.slope);
  return [0.05, 0.15, 0.25, 0.35, 0.45].map((rank) => land[Math.floor(rank * land.length)]);
}

/** `draw` renders with the options that it is given. Each measure is the median of five windows. */
export async function closeUp(draw, { seaLevel, resolution = 8193 }) {
  const whole = await draw({ size: SIZE });
  const windows = [];
  for (const { x, y } of hillyPlaces(whole, seaLevel)) {
    const data = await draw({ size: SIZE, region: { x, y, size: (SIZE - 1) / (resolution - 1) } });
    windows.push({ ...measure({ width: SIZE, height: SIZE, data }), depressions: depressions(data) });
  }
  const medians = Object.keys(windows[0]).map((name) => [
    name,
    windows.map((one) => one[name]).toSorted((a, b) => a - b)[2],
  ]);
  return { ...Object.fromEntries(medians), whole };
}

/** The range of real land: Big Tujunga, Aigüestortes and Mount St Helens. */
export const REAL_LAND = {
  pits: [0, 2.5],
  crispness: [0.36, 0.5],
  grain: [1.15, 2],
  bias: [0, 0.09],
  depressions: [0, 0.03],
};

/** The measures that lie outside it. */
export function unlikeLand(measures) {
  return Object.entries(REAL_LAND).flatMap(([name, [least, most]]) =>
    measures[name] >= least && measures[name] <= most ? [] : [`${name} ${measures[name].toFixed(3)}`],
  );
}

export function expectLand(measures, context) {
  expect(unlikeLand(measures), context).toEqual([]);
}
