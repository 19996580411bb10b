// Impact craters: the profile of one, and fields of many.
'use float64';
import { float32 } from '../../language/intrinsics.ts';
import { hypot, smoothMax, smoothstep } from '../math/scalar.ts';
import { hashPair, unit } from '../random/hash.ts';
import type { Point } from '../sampling/field.ts';

/** Thrown-out rock reaches this many radii from the middle. */
export const EJECTA_REACH = 2.4;

export interface Impact {
  /** As shares of the depth. */
  rim: number;
  floor: number;
  peak: number;
}

/** The height at `radius`, where the rim lies at 1, for a bowl 1 deep. */
export function impactProfile(radius: number, { rim, floor, peak }: Impact): number {
  const outward = Math.max(0, (EJECTA_REACH - radius) / (EJECTA_REACH - 1));
  const blanket = rim * outward * outward * outward;
  const bowl =
    smoothMax(radius * radius * (1 + rim) - 1, floor - 1, 0.25) + peak * smoothstep(0.28, 0, radius);
  return radius > 1.5 ? blanket : -smoothMax(-bowl, -blanket, 0.3 * rim);
}

export interface CraterSettings {
  /** Of the largest craters. */
  depth: number;
  sizes: number;
  density: number;
  age: number;
}

const CRATERS_A_CELL = 3;

/** Adds the craters of one size. A cell is twice their reach across, so the nearest four hold all that matter. */
function addSize(
  height: number,
  at: Point,
  size: number,
  deepest: number,
  { density, age }: CraterSettings,
  seed: number,
): number {
  const scale = (1 << size) / (2 * EJECTA_REACH);
  const [x, y] = [at.x * scale, at.y * scale];
  const [column, row] = [Math.floor(x + 0.5), Math.floor(y + 0.5)];
  for (let count = 0; count < 4 * CRATERS_A_CELL; count++) {
    const [left, top] = [column - (count & 1), row - ((count >> 1) & 1)];
    const hash = hashPair(hashPair(hashPair(seed, left), top), count >> 2);
    const draw = (index: number): number => unit(hashPair(hash, index));
    if (draw(0) >= density) continue;
    const [east, south] = [x - (left + draw(4)), y - (top + draw(5))];
    // Even the largest crater reaches only half a cell.
    if (east * east + south * south > 0.2501) continue;
    const radius = 0.5 + 0.5 * draw(1) * draw(2);
    const closeness = (2 * EJECTA_REACH) / radius;
    const [dx, dy] = [east * closeness, south * closeness];
    if (dx * dx + dy * dy >= EJECTA_REACH * EJECTA_REACH) continue;
    const worn = age * Math.sqrt(draw(3));
    const impact = {
      rim: 0.3 * (1 - 0.5 * worn),
      floor: size < 2 ? 0.35 : 0.2 * worn,
      peak: size === 0 ? 0.3 : 0,
    };
    height = float32(height + deepest * radius * (1 - worn) * impactProfile(hypot(dx, dy), impact));
  }
  return height;
}

/** `at` is in radii of the largest craters. */
export function withCraters(ground: number, at: Point, settings: CraterSettings, seed: number): number {
  let height = float32(ground);
  for (let size = 0, depth = settings.depth; size < settings.sizes; size++, depth *= 0.55)
    height = addSize(height, at, size, depth, settings, hashPair(seed, size));
  return height;
}
