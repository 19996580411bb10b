// Standing water, as the level of its surface in each cell.
import type { Coroutine } from '../runtime/coroutine.ts';
import { valueAt, type Value } from '../sampling/field.ts';
import { sideOf } from '../sampling/grid.ts';
import { neighbourFinder, repeatEdges, repeatsOf } from '../sampling/wrapping.ts';
import { drainageOf, fillDepressions } from './drainage.ts';

/** The level of a cell that is in no lake. It is a float32, so that a stored one still equals it. */
export const DRY = Math.fround(-3e38);

export interface LakeSettings {
  /** The share of each depression's depth that holds water. */
  fill: number;
  /** Smaller and shallower depressions stay dry. A share of the world, and a height. */
  leastArea: number;
  leastDepth: number;
  /** A depression is filled if this is over a half at its lowest point. */
  mask: Value;
  seaLevel: number;
  wraps?: boolean;
}

export function* findLakes(
  terrain: Float32Array,
  settings: LakeSettings,
): Coroutine<{ levels: Float32Array; count: number }> {
  const { seaLevel, wraps = false } = settings;
  const [side, rims] = [sideOf(terrain), terrain.slice()];
  fillDepressions(rims, yield* drainageOf(terrain, seaLevel, undefined, { wraps }));
  if (wraps) for (const cell of repeatsOf(side)) rims[cell] = DRY;
  const neighboursOf = neighbourFinder(side, wraps);
  const levels = new Float32Array(terrain.length).fill(DRY);
  const members = new Int32Array(terrain.length);
  let count = 0;
  // A border that does not wrap is never under water, so every flooded cell has all its neighbours.
  for (let start = 0; start < terrain.length; start++) {
    const rim = rims[start];
    if (!(rim > terrain[start])) continue;
    let [size, lowest] = [1, start];
    members[0] = start;
    rims[start] = DRY;
    for (let head = 0; head < size; head++) {
      if (terrain[members[head]] < terrain[lowest]) lowest = members[head];
      const offsets = neighboursOf(members[head]);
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
  if (wraps) repeatEdges(levels);
  return { levels, count };
}
