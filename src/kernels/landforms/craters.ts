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
  if (radius > 1.5) return blanket;
  const bowl =
    smoothMax(radius * radius * (1 + rim) - 1, floor - 1, 0.25) + peak * smoothstep(0.28, 0, radius);
  return -smoothMax(-bowl, -blanket, 0.3 * rim);
}

export interface CraterSettings {
  /** Of the largest craters. */
  depth: number;
  sizes: number;
  density: number;
  age: number;
}

/** In cells. */
export interface Crater extends Impact {
  x: number;
  y: number;
  /** 1 over its radius. */
  closeness: number;
  depth: number;
  isThere: boolean;
}

/** A cell holds three, and is twice their reach across, so the nearest four cells hold all that matter. */
export const CRATERS_NEARBY = 12;

/** Cells to a radius of the largest craters, for those that have been halved `size` times. */
export function cellsOf(size: number): number {
  return (1 << size) / (2 * EJECTA_REACH);
}

/** One of the craters around a corner between cells. */
export function craterNear(
  corner: Point,
  count: number,
  size: number,
  deepest: number,
  { density, age }: CraterSettings,
  seed: number,
): Crater {
  const [left, top] = [corner.x - (count & 1), corner.y - ((count >> 1) & 1)];
  const hash = hashPair(hashPair(hashPair(hashPair(seed, size), left), top), count >> 2);
  const draw = (index: number): number => unit(hashPair(hash, index));
  const [radius, worn] = [0.5 + 0.5 * draw(1) * draw(2), age * Math.sqrt(draw(3))];
  return {
    isThere: draw(0) < density,
    x: left + draw(4),
    y: top + draw(5),
    closeness: (2 * EJECTA_REACH) / radius,
    depth: deepest * radius * (1 - worn),
    rim: 0.3 * (1 - 0.5 * worn),
    floor: size < 2 ? 0.35 : 0.2 * worn,
    peak: size === 0 ? 0.3 : 0,
  };
}

/** `x` and `y` are in cells. */
export function struck(height: number, x: number, y: number, crater: Crater): number {
  const dx = (x - crater.x) * crater.closeness;
  const dy = (y - crater.y) * crater.closeness;
  if (dx * dx + dy * dy >= EJECTA_REACH * EJECTA_REACH) return height;
  return float32(height + crater.depth * impactProfile(hypot(dx, dy), crater));
}

/** Each size's depth against the last. */
export const SHALLOWER = 0.55;

/** `at` is in radii of the largest craters. */
export function withCraters(ground: number, at: Point, settings: CraterSettings, seed: number): number {
  let height = float32(ground);
  for (let size = 0, depth = settings.depth; size < settings.sizes; size++, depth *= SHALLOWER) {
    const [x, y] = [at.x * cellsOf(size), at.y * cellsOf(size)];
    const corner = { x: Math.floor(x + 0.5), y: Math.floor(y + 0.5) };
    for (let count = 0; count < CRATERS_NEARBY; count++) {
      const crater = craterNear(corner, count, size, depth, settings, seed);
      if (crater.isThere) height = struck(height, x, y, crater);
    }
  }
  return height;
}
