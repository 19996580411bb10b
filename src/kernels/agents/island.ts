// The ground of the land that coastline agents raised, and of the sea around it.
import { distancesToContour } from '../filters/contour-distance.ts';
import { clamp, lerp, smoothstep } from '../math/scalar.ts';
import { perlinAt, perlinGrid } from '../noise/perlin.ts';
import { hashPair } from '../random/hash.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import type { Point } from '../sampling/field.ts';
import { blurred, resampleGrid, sideOf } from '../sampling/grid.ts';

export interface IslandSettings {
  grid: number;
  seaLevel: number;
  /** Heights: of the inland above the sea, and of the open sea's floor below it. */
  height: number;
  depth: number;
  roughness: number;
  seed: number;
}

/** Away from the coast, the creases of a distance field would show as straight lines. */
export function* withoutCreases(distances: Float32Array): Coroutine<Float32Array> {
  const smooth = yield* blurred(distances, 0.05);
  return distances.map((distance, cell) =>
    lerp(distance, Math.sign(distance) * Math.abs(smooth[cell]), smoothstep(0, 0.03, Math.abs(distance))),
  );
}

/** Noise that makes some shores steep and some flat, which gives beach agents a choice. */
export function swellOf({ grid, seed }: IslandSettings): Float32Array {
  return perlinGrid(grid, { frequency: 5, octaves: 3 }, hashPair(seed, 1));
}

/** The share of the full height or depth, at a distance from the coast that is above 0 on land. */
export function riseAt(distance: number, swell: number): number {
  const steepness = 0.5 + 0.5 * clamp(swell, -0.95, 1);
  const away = Math.abs(distance);
  return away / (away + (distance > 0 ? lerp(0.16, 0.015, steepness) : lerp(0.14, 0.04, steepness)));
}

/** The large forms, as shares: up to about 1 inland, and down to about -1 at sea. `land` is over 0.5 on land. */
export function* islandRelief(land: Float32Array, settings: IslandSettings): Coroutine<Float32Array> {
  const { grid, roughness, seed } = settings;
  const last = sideOf(land) - 1;
  const cells = yield* distancesToContour(land, 0.5);
  const relief = resampleGrid(
    yield* withoutCreases(cells.map((distance) => clamp(distance / last, -1, 1))),
    grid,
  );
  const swell = swellOf(settings);
  const bumps = perlinGrid(grid, { frequency: 14, octaves: 3, gain: 0.55 }, hashPair(seed, 2));
  for (let cell = 0; cell < relief.length; cell++)
    relief[cell] =
      Math.sign(relief[cell]) *
      riseAt(relief[cell], swell[cell]) *
      (1 + 0.5 * roughness * clamp(bumps[cell], -1, 1));
  return relief;
}

/** Carries the relief's bumps on below its grid. They fray the coast too, and `land` follows that exactly. */
export function islandAt(
  relief: number,
  at: Point,
  { seaLevel, height, depth, roughness, seed }: IslandSettings,
): Record<'out' | 'land', number> {
  'use float64';
  const grain = perlinAt(at, { frequency: 112, octaves: 6, gain: 0.5 }, hashPair(seed, 3));
  const rise = relief + roughness * grain * (0.05 + 0.06 * Math.abs(relief));
  return { out: seaLevel + (rise > 0 ? height * rise : depth * Math.max(-1, rise)), land: Number(rise > 0) };
}
