// Descriptions of what the engine does around a node, for one position.
'use float64';
import { clamp } from '../kernels/math/scalar.ts';
import { hashPair } from '../kernels/random/hash.ts';
import type { Raster } from '../kernels/sampling/area.ts';
import type { Point } from '../kernels/sampling/field.ts';
import { inCells, splineAt, type SmoothSurface } from '../kernels/sampling/spline.ts';
import { float32 } from '../language/intrinsics.ts';

type Field = (at: Point) => number;

/** As `combineSeeds` does. `high` is the upper word of a seed that has more than 32 bits. */
export function scrambledSeed(seed: number, high?: number): number {
  return hashPair(seed, high ?? seed >> 31);
}

/** The field `offset` to each side. It is a loop, since a shader compiler makes a copy of the field for each call. */
export function sidesOf(field: Field, { x, y }: Point, offset: number): Record<string, number> {
  const sides = new Float32Array(4);
  for (let side = 0; side < 4; side++) {
    const step = (side & 1) === 0 ? -offset : offset;
    sides[side] = field({ x: float32(side < 2 ? x + step : x), y: float32(side < 2 ? y : y + step) });
  }
  return { west: sides[0], east: sides[1], north: sides[2], south: sides[3] };
}

/** The spline through the field's 4 x 4 nearest lattice points. */
export function surfaceOf(field: Field, at: Point, spacing: number): SmoothSurface {
  const cells = inCells(at, spacing);
  const [left, top] = [Math.floor(cells.x) - 1, Math.floor(cells.y) - 1];
  const taps = new Float32Array(16);
  for (let tap = 0; tap < 16; tap++)
    taps[tap] = field({ x: float32((left + (tap & 3)) * spacing), y: float32((top + (tap >> 2)) * spacing) });
  return splineAt(cells, (column, row) => taps[4 * row + column]);
}

/** For colours, which cannot be interpolated. */
export function nearestAt({ area, data }: Raster, { x, y }: Point): number {
  const column = clamp(Math.round(x / area.spacing) - area.left, 0, area.width - 1);
  const row = clamp(Math.round(y / area.spacing) - area.top, 0, area.height - 1);
  return data[Math.imul(row, area.width) + (column | 0)];
}

/** `steepness` is the world's height over its width. */
export function normalOf(
  field: Field,
  at: Point,
  spacing: number,
  steepness: number,
): Record<string, number> {
  const scale = steepness / (2 * spacing);
  const around = sidesOf(field, at, spacing);
  const east = (around.west - around.east) * scale;
  const south = (around.north - around.south) * scale;
  const up = 1 / Math.sqrt(east * east + south * south + 1);
  return { east: float32(east * up), up: float32(up), south: float32(south * up) };
}

export function channelsOf(packed: number): Record<string, number> {
  'use float32';
  const colour = packed | 0;
  return {
    red: ((colour >> 16) & 255) / 255,
    green: ((colour >> 8) & 255) / 255,
    blue: (colour & 255) / 255,
  };
}
