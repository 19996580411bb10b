// Version 1 of the coastline agents draws the whole island onto a grid, by its distance from whole cells.
import { riseAt, swellOf, withoutCreases, type IslandSettings } from '../agents/island.ts';
import { distancesTo } from '../filters/distance-transform.ts';
import { clamp, smoothstep } from '../math/scalar.ts';
import { perlinGrid } from '../noise/perlin.ts';
import { hashPair } from '../random/hash.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { resampleGrid, sideOf } from '../sampling/grid.ts';

/** World widths from the coast: above 0 on land. */
function* signedDistances(land: Float32Array): Coroutine<Float32Array> {
  const last = sideOf(land) - 1;
  const inward = yield* distancesTo(land, (share) => share <= 0.5);
  const outward = yield* distancesTo(land, (share) => share > 0.5);
  for (let cell = 0; cell < land.length; cell++) {
    const cellsIn = land[cell] > 0.5 ? inward[cell] - 1 : 1 - outward[cell];
    inward[cell] = clamp((cellsIn + 2 * land[cell] - 1) / last, -1, 1);
  }
  return yield* withoutCreases(inward);
}

export function* drawIsland(
  land: Float32Array,
  settings: IslandSettings,
): Coroutine<Record<'heights' | 'made', Float32Array>> {
  const { grid, seaLevel, seed } = settings;
  const heights = resampleGrid(yield* signedDistances(land), grid);
  const swell = swellOf(settings);
  const grain = perlinGrid(grid, { frequency: 14, octaves: 6, gain: 0.55 }, hashPair(seed, 2));
  const made = new Float32Array(heights.length);
  for (let cell = 0; cell < heights.length; cell++) {
    const rise =
      riseAt(heights[cell], swell[cell]) * (1 + 0.6 * settings.roughness * clamp(grain[cell], -1, 1));
    made[cell] = smoothstep(-0.5, 0.5, heights[cell] * (grid - 1));
    heights[cell] =
      seaLevel + (heights[cell] > 0 ? settings.height * rise : -settings.depth * Math.min(1, rise));
  }
  return { heights, made };
}
