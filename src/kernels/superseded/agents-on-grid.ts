// Version 1 of the agent phases draws their work onto the grid that they ran on.
import type { Beaches, BeachSettings } from '../agents/beach.ts';
import { cragFrequency, type RidgeSettings } from '../agents/ridges.ts';
import type { RiverCourse } from '../agents/river.ts';
import type { Road, RoadSettings } from '../agents/roads.ts';
import type { Smoothed } from '../agents/smoothing.ts';
import { NearestOnLine, nearSegment } from '../geometry/lines.ts';
import { valueAlong } from '../geometry/profiles.ts';
import { clamp, lerp, smoothstep } from '../math/scalar.ts';
import { perlinGrid } from '../noise/perlin.ts';
import { hashPair } from '../random/hash.ts';
import { areaOf, positionsOf } from '../sampling/area.ts';
import { sideOf } from '../sampling/grid.ts';

/** `heights` starts as a copy of `terrain`, and the mask `made` as 0. */
export interface GridSite {
  terrain: Float32Array;
  heights: Float32Array;
  made: Float32Array;
}

export function gridSiteOf(terrain: Float32Array): GridSite {
  return { terrain, heights: terrain.slice(), made: new Float32Array(terrain.length) };
}

export function drawSmoothing({ heights, made }: GridSite, smoothed: Smoothed): void {
  heights.set(smoothed.heights);
  made.set(smoothed.made);
}

export function drawBeaches(
  { terrain, heights, made }: GridSite,
  { brushed, sand }: Beaches,
  { seaLevel, altitude }: BeachSettings,
): void {
  const limit = seaLevel + altitude;
  for (let cell = 0; cell < terrain.length; cell++) {
    if (brushed[cell] === 0 || terrain[cell] < seaLevel || terrain[cell] >= limit) continue;
    const cover = Math.fround(Math.min(brushed[cell], (1.5 * (limit - terrain[cell])) / altitude));
    heights[cell] = lerp(terrain[cell], sand[cell], smoothstep(0, 0.5, cover));
    made[cell] = smoothstep(0.5, 0.6, cover);
  }
}

export function drawRidges(
  { terrain, heights, made }: GridSite,
  lift: Float64Array,
  { width, roughness, altitude, seed }: Pick<RidgeSettings, 'width' | 'roughness' | 'altitude' | 'seed'>,
): void {
  const octaves = { frequency: cragFrequency(width), octaves: 5, gain: 0.55, fractal: 'ridged' } as const;
  const crags = perlinGrid(sideOf(terrain), octaves, hashPair(seed, 3));
  for (let cell = 0; cell < terrain.length; cell++) {
    if (lift[cell] === 0) continue;
    made[cell] = clamp(lift[cell] * (1 - 0.5 * roughness * (1 - crags[cell])), 0, 1);
    heights[cell] += made[cell] * Math.max(0, altitude - terrain[cell]);
  }
}

export function drawRivers(
  { terrain, heights, made }: GridSite,
  courses: RiverCourse[],
  { seaLevel }: { seaLevel: number },
): void {
  const side = sideOf(terrain);
  const at = positionsOf(areaOf(side));
  // For each cell in a bed: its river, from 1, and its distance from the middle.
  const [owners, offsets] = [new Uint16Array(terrain.length), new Float32Array(terrain.length)];
  const dig = ({ places, beds, widths, banks }: RiverCourse, piece: number, owner: number): void => {
    const floor = Math.max(widths[piece] / 2, 0.75 / (side - 1));
    const reach = floor + banks[piece];
    nearSegment(at, places[piece], places[piece + 1], reach, (cell, distance, along) => {
      const bed = lerp(beds[piece], beds[piece + 1], along);
      const known = owners[cell];
      made[cell] = Math.max(
        made[cell],
        smoothstep(0.6, -0.6, (distance - lerp(widths[piece], widths[piece + 1], along) / 2) * (side - 1)),
      );
      if (distance > floor) {
        if (known === 0)
          heights[cell] = Math.min(
            heights[cell],
            lerp(bed, terrain[cell], smoothstep(floor, reach, distance)),
          );
      } else if (known === 0 || (known === owner && distance < offsets[cell])) {
        // The older river keeps its bed where two meet.
        [owners[cell], offsets[cell]] = [owner, distance];
        heights[cell] = terrain[cell] < seaLevel ? Math.min(bed, terrain[cell]) : bed;
      }
    });
  };
  for (const [index, course] of courses.entries())
    for (let piece = 0; piece < course.dug; piece++) dig(course, piece, index + 1);
}

export function drawRoads(
  { terrain, heights, made }: GridSite,
  roads: Road[],
  { width, banks, seaLevel }: RoadSettings,
): void {
  const side = sideOf(terrain);
  const nearest = new NearestOnLine(positionsOf(areaOf(side)), terrain.length);
  // How far each cell already belongs to a road or its banks.
  const claims = new Float32Array(terrain.length);
  const floor = Math.max(width / 2, 0.75 / (side - 1));
  for (const { line, levels } of roads) {
    nearest.along(line, floor + banks, (cell, distance, place) => {
      const share = smoothstep(floor + banks, floor, distance);
      if (terrain[cell] < seaLevel) return;
      made[cell] = Math.max(made[cell], smoothstep(0.6, -0.6, (distance - width / 2) * (side - 1)));
      if (share <= claims[cell]) return;
      claims[cell] = share;
      heights[cell] = lerp(terrain[cell], Math.max(seaLevel, valueAlong(levels, place)), share);
    });
  }
}
