import { ease, smoothMax } from '../../src/kernels/scalar.ts';
import type { Positions } from './field.ts';
import { mix } from './hash.ts';
import { hypot } from './scalar.ts';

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
  const bowl = smoothMax(radius * radius * (1 + rim) - 1, floor - 1, 0.25) + peak * ease(0.28, 0, radius);
  return radius > 1.5 ? blanket : -smoothMax(-bowl, -blanket, 0.3 * rim);
}

export interface Bombardment {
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

/** Adds the craters of one size. A cell is twice their reach across, so the nearest four hold all that matter. */
function addSize(
  out: Float32Array,
  { xs, ys }: Positions,
  size: number,
  deepest: number,
  { density, age }: Bombardment,
  seed: number,
): void {
  const scale = (1 << size) / (2 * EJECTA_REACH);
  const cratersAround = (column: number, row: number): Crater[] => {
    const craters: Crater[] = [];
    for (let count = 0; count < 4 * CRATERS_A_CELL; count++) {
      const [x, y] = [column - (count & 1), row - ((count >> 1) & 1)];
      const hash = mix(mix(mix(seed, x), y), count >> 2);
      const draw = (index: number): number => (mix(hash, index) >>> 0) / 0x100000000;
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
  for (let index = 0; index < out.length; index++) {
    const x = xs[index] * scale;
    const y = ys[index] * scale;
    const column = Math.floor(x + 0.5);
    const row = Math.floor(y + 0.5);
    const cell = held[((column << 1) | (row & 1)) & 511];
    if (cell.column !== column || cell.row !== row)
      Object.assign(cell, { column, row, craters: cratersAround(column, row) });
    for (const crater of cell.craters) {
      const dx = (x - crater.x) * crater.closeness;
      const dy = (y - crater.y) * crater.closeness;
      if (dx * dx + dy * dy < EJECTA_REACH * EJECTA_REACH)
        out[index] += crater.depth * impactProfile(hypot(dx, dy), crater);
    }
  }
}

/** `at` lists each sample's position, in radii of the largest craters. */
export function addCraters(out: Float32Array, at: Positions, settings: Bombardment, seed: number): void {
  for (let size = 0, depth = settings.depth; size < settings.sizes; size++, depth *= 0.55)
    addSize(out, at, size, depth, settings, mix(seed, size));
}
