// Raindrops run downhill, take up ground while they are fast, and drop it when they slow (Beyer 2015).
import { calculate } from '../arithmetic.ts';
import { asPart, valueAt, type Steps, type Value } from '../field.ts';
import { between, blurred, regridValue } from '../grid.ts';
import { mix } from '../hash.ts';
import { coarseToFine, type Level } from './pyramid.ts';

export interface DropletSettings {
  /** Samples a side of the first level, which sets the size of the largest gullies. */
  coarsest: number;
  /** Drops a cell, on each level. */
  rain: number;
  /** How much a drop can carry, for the height that it loses in a step. */
  capacity: number;
  /** The shares of what it lacks, or has too much, that it takes or drops in a step. */
  wear: number;
  settling: number;
  inertia: number;
  mask: Value;
  seaLevel: number;
  seed: number;
}

/** Steps of one cell. */
const LIFE = 56;
const EVAPORATION = 0.02;
/** Drops between two chances to stop. */
const SHOWER = 4000;
/** The change is smoothed this many times on a level, so that gullies are wider than one cell. */
const ROUNDS = 6;

function runDrop(
  heights: Float32Array,
  side: number,
  mask: Value,
  settings: DropletSettings,
  x: number,
  y: number,
): void {
  const { capacity, wear, settling, inertia, seaLevel } = settings;
  let east = 0;
  let south = 0;
  let load = 0;
  let water = 1;
  for (let age = 0; age < LIFE && x >= 0 && y >= 0 && x < side - 1 && y < side - 1; age++) {
    const at = (y | 0) * side + (x | 0);
    const u = x - (x | 0);
    const v = y - (y | 0);
    const a = heights[at];
    const b = heights[at + 1];
    const c = heights[at + side];
    const d = heights[at + side + 1];
    const height = (a + (b - a) * u) * (1 - v) + (c + (d - c) * u) * v;
    const slopeX = (b - a) * (1 - v) + (d - c) * v;
    const slopeY = (c - a) * (1 - u) + (d - b) * u;
    const slope = Math.sqrt(slopeX * slopeX + slopeY * slopeY);
    if (!(slope > 0)) return;
    east = east * inertia - (slopeX / slope) * (1 - inertia);
    south = south * inertia - (slopeY / slope) * (1 - inertia);
    const speed = Math.sqrt(east * east + south * south) || 1;
    x += east /= speed;
    y += south /= speed;
    const fall = height - between(heights, side, x, y);
    const room = (height > seaLevel ? Math.max(0, fall) * water * capacity : 0) - load;
    // It never digs below the next step, and fills a pit no higher than the way out.
    const wanted =
      fall < 0 ? Math.min(load, -fall) : room > 0 ? -Math.min(room * wear, 0.5 * fall) : -room * settling;
    const laid = wanted * valueAt(mask, at);
    load -= laid;
    heights[at] += laid * (1 - u) * (1 - v);
    heights[at + 1] += laid * u * (1 - v);
    heights[at + side] += laid * (1 - u) * v;
    heights[at + side + 1] += laid * u * v;
    water *= 1 - EVAPORATION;
  }
}

export function erodeByDroplets(terrain: Float32Array, settings: DropletSettings): Steps<Float32Array> {
  return coarseToFine(terrain, settings.coarsest, function* ({ side, index, heights }: Level): Steps {
    const mask = regridValue(settings.mask, side);
    const drops = Math.round((settings.rain * heights.length * (index > 1 ? 0.6 : 1)) / ROUNDS);
    const change = new Float32Array(heights.length);
    for (let round = 0; round < ROUNDS; round++) {
      const start = heights.slice();
      const seed = mix(settings.seed, ROUNDS * index + round);
      for (let drop = 0; drop < drops; drop++) {
        const [x, y] = [(mix(seed, drop) >>> 0) / 0x100000000, (mix(~seed, drop) >>> 0) / 0x100000000];
        runDrop(heights, side, mask, settings, x * (side - 1), y * (side - 1));
        if (drop % SHOWER === 0) yield (round + drop / drops) / ROUNDS;
      }
      calculate('subtract', change, heights, start);
      const smoothing = blurred(change, 1.7 / side);
      const smooth = yield* asPart((round + 1) / ROUNDS, (round + 1) / ROUNDS, smoothing);
      calculate('add', heights, start, smooth);
    }
  });
}
