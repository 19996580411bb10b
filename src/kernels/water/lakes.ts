// Standing water, as the level of its surface in each cell.
import { clamp } from '../math/scalar.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { valueAt, type Positions, type Value } from '../sampling/field.ts';
import { neighbourOffsets, sideOf } from '../sampling/grid.ts';
import { drainageOf, fillDepressions } from './drainage.ts';

/** The level of a cell that is in no lake. */
export const DRY = -3e38;

export interface LakeSettings {
  /** The share of each depression's depth that holds water. */
  fill: number;
  /** Smaller and shallower depressions stay dry. A share of the world, and a height. */
  leastArea: number;
  leastDepth: number;
  /** A depression is filled if this is over a half at its lowest point. */
  mask: Value;
  seaLevel: number;
}

export function* findLakes(
  terrain: Float32Array,
  settings: LakeSettings,
): Coroutine<{ levels: Float32Array; count: number }> {
  const rims = terrain.slice();
  fillDepressions(rims, yield* drainageOf(terrain, settings.seaLevel));
  const offsets = neighbourOffsets(sideOf(terrain));
  const levels = new Float32Array(terrain.length).fill(DRY);
  const members = new Int32Array(terrain.length);
  let count = 0;
  // The border is never under water, so every flooded cell has all its neighbours.
  for (let start = 0; start < terrain.length; start++) {
    const rim = rims[start];
    if (!(rim > terrain[start])) continue;
    let [size, lowest] = [1, start];
    members[0] = start;
    rims[start] = DRY;
    for (let head = 0; head < size; head++) {
      if (terrain[members[head]] < terrain[lowest]) lowest = members[head];
      for (let direction = 0; direction < 8; direction++) {
        const next = members[head] + offsets[direction];
        if (rims[next] !== rim || !(rim > terrain[next])) continue;
        rims[next] = DRY;
        members[size++] = next;
      }
    }
    const depth = rim - terrain[lowest];
    if (
      size < settings.leastArea * terrain.length ||
      depth < settings.leastDepth ||
      valueAt(settings.mask, lowest) <= 0.5
    )
      continue;
    count++;
    for (let member = 0; member < size; member++) levels[members[member]] = rim - (1 - settings.fill) * depth;
  }
  return { levels, count };
}

/** The highest level of the four cells around each position, so that a lake is flat right up to the finer shore. */
export function sampleLevels(out: Float32Array, levels: Float32Array, { grid, xs, ys }: Positions): void {
  const side = sideOf(levels);
  for (let index = 0; index < out.length; index++) {
    const x = clamp(xs[grid ? index % xs.length : index], 0, 1) * (side - 1);
    const y = clamp(ys[grid ? (index / xs.length) | 0 : index], 0, 1) * (side - 1);
    // A position on a cell, but for rounding, reads that cell alone.
    const west = Math.floor(x + 1e-3);
    const east = Math.ceil(x - 1e-3);
    const north = Math.floor(y + 1e-3) * side;
    const south = Math.ceil(y - 1e-3) * side;
    out[index] = Math.max(
      levels[north + west],
      levels[north + east],
      levels[south + west],
      levels[south + east],
    );
  }
}
