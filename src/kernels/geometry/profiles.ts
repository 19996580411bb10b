// The heights that a river or a road takes along its line. `ground` is the terrain's at each point.
import { hypot, lerp } from '../math/scalar.ts';
import type { Vec2 } from './lines.ts';

/** How far along the line each point lies. */
export function distancesAlong(line: readonly Vec2[]): Float64Array {
  const distances = new Float64Array(line.length);
  for (let index = 1; index < line.length; index++)
    distances[index] =
      distances[index - 1] + hypot(line[index][0] - line[index - 1][0], line[index][1] - line[index - 1][1]);
  return distances;
}

/** Never uphill, from whichever end is the higher. */
export function descendingProfile(ground: Float32Array): Float32Array {
  if (ground[0] < ground[ground.length - 1]) return descendingProfile(ground.toReversed()).toReversed();
  let lowest = Infinity;
  return ground.map((height) => (lowest = Math.min(lowest, height)));
}

/** Nowhere steeper than `grade`, in heights for a unit of distance: halfway between all cutting and all embankment. */
export function gradedProfile(ground: Float32Array, distances: Float64Array, grade: number): Float32Array {
  const [cut, banked] = [ground.slice(), ground.slice()];
  const limit = (index: number, other: number): void => {
    const most = grade * Math.abs(distances[index] - distances[other]);
    cut[index] = Math.min(cut[index], cut[other] + most);
    banked[index] = Math.max(banked[index], banked[other] - most);
  };
  for (let index = 1; index < ground.length; index++) limit(index, index - 1);
  for (let index = ground.length - 2; index >= 0; index--) limit(index, index + 1);
  return cut.map((height, index) => height / 2 + banked[index] / 2);
}

/** A value between those of a line's points. */
export function valueAlong(values: ArrayLike<number>, place: number): number {
  'use float64';
  const first = Math.floor(place) | 0;
  return lerp(values[first], values[Math.min(first + 1, (values.length | 0) - 1)], place - first);
}
