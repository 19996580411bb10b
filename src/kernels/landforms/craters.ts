// Impact craters: the profile of one, and fields of many.
import { hypot, smoothMax, smoothstep } from '../math/scalar.ts';
import { hashPair } from '../random/hash.ts';
import type { Positions } from '../sampling/field.ts';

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

interface Crater extends Impact {
  x: number;
  y: number;
  /** 1 over its radius, in cells. */
  closeness: number;
  depth: number;
}

const CRATERS_A_CELL = 3;

/** In cells. */
const RUN = 0.25;

function stamp(
  out: Float32Array,
  xs: Float32Array,
  ys: Float32Array,
  first: number,
  end: number,
  scale: number,
  crater: Crater,
): void {
  for (let index = first; index < end; index++) {
    const dx = (xs[index] * scale - crater.x) * crater.closeness;
    const dy = (ys[index] * scale - crater.y) * crater.closeness;
    if (dx * dx + dy * dy < EJECTA_REACH * EJECTA_REACH)
      out[index] += crater.depth * impactProfile(hypot(dx, dy), crater);
  }
}

/** Adds the craters of one size. A cell is twice their reach across, so the nearest four hold all that matter. */
function addSize(
  out: Float32Array,
  { xs, ys }: Positions,
  size: number,
  deepest: number,
  { density, age }: CraterSettings,
  seed: number,
): void {
  const scale = (1 << size) / (2 * EJECTA_REACH);
  const cratersAround = (column: number, row: number): Crater[] => {
    const craters: Crater[] = [];
    for (let count = 0; count < 4 * CRATERS_A_CELL; count++) {
      const [x, y] = [column - (count & 1), row - ((count >> 1) & 1)];
      const hash = hashPair(hashPair(hashPair(seed, x), y), count >> 2);
      const draw = (index: number): number => (hashPair(hash, index) >>> 0) / 0x100000000;
      if (draw(0) >= density) continue;
      const [radius, worn] = [0.5 + 0.5 * draw(1) * draw(2), age * Math.sqrt(draw(3))];
      craters.push({
        x: x + draw(4),
        y: y + draw(5),
        closeness: (2 * EJECTA_REACH) / radius,
        depth: deepest * radius * (1 - worn),
        rim: 0.3 * (1 - 0.5 * worn),
        floor: size < 2 ? 0.35 : 0.2 * worn,
        peak: size === 0 ? 0.3 : 0,
      });
    }
    return craters;
  };
  // Samples come in rows, so a column's last cell is likely to be its next.
  const held = Array.from({ length: 512 }, () => ({ column: NaN, row: NaN, craters: [] as Crater[] }));
  for (let first = 0, end = 0; first < out.length; first = end) {
    const column = Math.floor(xs[first] * scale + 0.5);
    const row = Math.floor(ys[first] * scale + 0.5);
    const cell = held[((column << 1) | (row & 1)) & 511];
    if (cell.column !== column || cell.row !== row)
      Object.assign(cell, { column, row, craters: cratersAround(column, row) });
    // A run of samples in one cell lies within a circle, which most craters miss.
    const x = xs[first] * scale;
    const y = ys[first] * scale;
    let reach = 0;
    for (end = first + 1; end < out.length; end++) {
      const nextX = xs[end] * scale;
      const nextY = ys[end] * scale;
      const apart = Math.abs(nextX - x) + Math.abs(nextY - y);
      if (!(apart < RUN) || Math.floor(nextX + 0.5) !== column || Math.floor(nextY + 0.5) !== row) break;
      if (apart > reach) reach = apart;
    }
    for (const crater of cell.craters) {
      const within = reach + EJECTA_REACH / crater.closeness;
      if ((x - crater.x) * (x - crater.x) + (y - crater.y) * (y - crater.y) <= within * within)
        stamp(out, xs, ys, first, end, scale, crater);
    }
  }
}

/** `at` lists each sample's position, in radii of the largest craters. */
export function addCraters(out: Float32Array, at: Positions, settings: CraterSettings, seed: number): void {
  for (let size = 0, depth = settings.depth; size < settings.sizes; size++, depth *= 0.55)
    addSize(out, at, size, depth, settings, hashPair(seed, size));
}
