// Draws what the agents planned onto the terrain, at any positions. Where they flatten or bury the ground, its fine
// detail goes too.
import { packCorridors, sectionsAt, type Station } from '../geometry/corridors.ts';
import { calculate, extent } from '../math/arithmetic.ts';
import { clamp, hypot, lerp, smoothstep } from '../math/scalar.ts';
import { samplePerlin } from '../noise/perlin.ts';
import { hashPair } from '../random/hash.ts';
import { runToEnd } from '../runtime/coroutine.ts';
import { resampleWorldBounded } from '../sampling/bounded.ts';
import type { Positions } from '../sampling/field.ts';
import { blurred } from '../sampling/grid.ts';
import { countOf } from '../sampling/positions.ts';
import type { Beaches, BeachSettings } from './beach.ts';
import { cragFrequency, type RidgeSettings } from './ridges.ts';
import type { RiverCourse } from './river.ts';
import type { Road, RoadSettings } from './roads.ts';
import type { Smoothed, SmoothingSettings } from './smoothing.ts';

/** `heights` starts as the terrain, and the mask `made` as 0. */
export interface Site {
  at: Positions;
  heights: Float32Array;
  made: Float32Array;
}

/** How one phase's work is drawn. */
export interface Earthwork<Work, Settings, Part extends string> {
  /** What drawing needs. It is worked out once. */
  keep(work: Work, settings: Settings, terrain: Float32Array): Record<Part, Float32Array>;
  draw(site: Site, kept: Record<Part, Float32Array>, settings: Settings): void;
}

function enlarged(grid: Float32Array, at: Positions): Float32Array {
  const out = new Float32Array(countOf(at));
  resampleWorldBounded(out, grid, at);
  return out;
}

export const SMOOTHING: Earthwork<Smoothed, SmoothingSettings, 'smooth' | 'shares'> = {
  // The agents' average skips the cells between their neighbours, which leaves a chequered pattern.
  keep: ({ heights, made }, { step }) => ({ smooth: runToEnd(blurred(heights, step)), shares: made }),
  draw({ at, heights, made }, { smooth, shares }) {
    resampleWorldBounded(made, shares, at);
    if (extent(made)[1] > 0) calculate('blend', heights, heights, enlarged(smooth, at), made);
  },
};

/** Sand covers the sea floor down to this share of the altitude limit, so that the waterline is smooth. */
const SHALLOWS = 0.2;

export const BEACHES: Earthwork<Beaches, BeachSettings, keyof Beaches | 'terrain'> = {
  keep: ({ brushed, sand }, { seaLevel, low, high }, terrain) => ({
    brushed,
    sand: sand.map((height, cell) => (brushed[cell] > 0 ? height : seaLevel + Math.min(low, high))),
    terrain: terrain.slice(),
  }),
  draw({ at, heights, made }, kept, { seaLevel, altitude }) {
    const brushed = enlarged(kept.brushed, at);
    if (extent(brushed)[1] === 0 || altitude === 0) return;
    const [sand, coarse] = [enlarged(kept.sand, at), enlarged(kept.terrain, at)];
    for (let index = 0; index < heights.length; index++) {
      const cover = Math.min(brushed[index], (1.5 * (seaLevel + altitude - heights[index])) / altitude);
      if (cover <= 0) continue;
      const ashore = coarse[index] - seaLevel;
      const berm = Math.max(1e-6, sand[index] - seaLevel);
      // The beach's face climbs from the waterline and rounds off, where a step would show the grid.
      const face = Math.min(1, ashore / (2 * berm));
      const level = seaLevel + (ashore > 0 ? berm * face * (2 - face) : ashore);
      const share = smoothstep(0, 0.5, cover) * smoothstep(-SHALLOWS * altitude, 0, ashore);
      heights[index] = lerp(heights[index], level, share);
      made[index] = ashore > 0 ? smoothstep(0.5, 0.6, cover) : 0;
    }
  },
};

type CragSettings = Pick<RidgeSettings, 'width' | 'roughness' | 'altitude' | 'seed'>;

export const RIDGES: Earthwork<Float64Array, CragSettings, 'lift'> = {
  keep: (lift) => ({ lift: Float32Array.from(lift) }),
  draw({ at, heights, made }, { lift }, { width, roughness, altitude, seed }) {
    resampleWorldBounded(made, lift, at);
    if (extent(made)[1] === 0) return;
    const octaves = { frequency: cragFrequency(width), octaves: 9, gain: 0.52, fractal: 'ridged' } as const;
    const crags = samplePerlin(at, octaves, hashPair(seed, 3));
    for (let index = 0; index < heights.length; index++) {
      if (made[index] === 0) continue;
      made[index] = clamp(made[index] * (1 - 0.5 * roughness * (1 - crags[index])), 0, 1);
      heights[index] += made[index] * Math.max(0, altitude - heights[index]);
    }
  },
};

/** Half the width of a mask's edge, in world widths: under a sample of 8193. */
const EDGE = 1e-4;

/** `levelOver` gives the floor's height from its level and the ground's. */
function cutCorridors(
  { at, heights, made }: Site,
  corridors: Float32Array,
  levelOver: (level: number, ground: number) => number,
): void {
  const { gaps, nearness, levels } = sectionsAt(at, corridors);
  for (let index = 0; index < heights.length; index++) {
    const near = nearness[index];
    if (near === 0) continue;
    // A bank leaves the floor at an angle, and meets the ground at none.
    const share = near * near * (2.4 - 1.4 * near);
    heights[index] = lerp(heights[index], levelOver(levels[index], heights[index]), share);
    made[index] = smoothstep(EDGE, -EDGE, gaps[index]);
  }
}

/** The mean of the values within `reach` places. */
function meanAround(values: readonly number[], index: number, reach: number): number {
  const around = values.slice(Math.max(0, index - reach), index + reach + 1);
  return around.reduce((sum, value) => sum + value) / around.length;
}

export const RIVER_BEDS: Earthwork<RiverCourse[], { seaLevel: number }, 'corridors'> = {
  keep: (courses) => ({
    corridors: packCorridors(
      courses.map(({ places, beds, widths, banks, dug }) =>
        places.slice(0, dug + 1).map((place, index) => ({
          place,
          level: beds[index],
          width: widths[index],
          // Banks that change their width at every stride are cut into facets.
          sides: meanAround(banks, index, 5),
        })),
      ),
    ),
  }),
  // A bed is built up over a hollow on land, but not over the sea floor.
  draw: (site, { corridors }, { seaLevel }) =>
    cutCorridors(site, corridors, (bed, ground) =>
      bed > ground ? lerp(ground, bed, smoothstep(seaLevel - 0.004, seaLevel, bed)) : bed,
    ),
};

/** A road's line has four points to a cell of the plan, and its spline is as smooth with every other one. */
function stationsOf({ line, levels }: Road, { width, banks }: RoadSettings): Station[] {
  const last = line.length - 1;
  return line
    .map((place, index) => ({ place, level: levels[index], width, sides: banks }))
    .filter(
      (_, index) => index === 0 || index === last || (index % 2 === 0 && index > 2 && index < last - 2),
    );
}

/** In world widths: under a cell of the roads' plan. */
const JOINING_REACH = 0.007;

/** A road is planned to a corner of an earlier one, which rounding has cut off. This moves its end onto that road. */
function join(end: Station, earlier: readonly Station[]): void {
  const [x, y] = end.place;
  let least = JOINING_REACH;
  for (const { place } of earlier) {
    const apart = hypot(place[0] - x, place[1] - y);
    if (apart < least) [end.place, least] = [place, apart];
  }
}

export const ROADWAYS: Earthwork<Road[], RoadSettings, 'corridors'> = {
  keep(roads, settings) {
    const lines = roads.map((road) => stationsOf(road, settings));
    const earlier: Station[] = [];
    for (const line of lines) {
      for (const end of [line[0], line[line.length - 1]]) join(end, earlier);
      earlier.push(...line);
    }
    return { corridors: packCorridors(lines) };
  },
  draw: (site, { corridors }, { seaLevel }) =>
    cutCorridors(site, corridors, (level) => Math.max(seaLevel, level)),
};
