// `withCraters` for a batch, three times as fast: neighbouring samples share their craters, and skip most at once.
import type { Positions } from '../sampling/field.ts';
import {
  cellsOf,
  craterNear,
  CRATERS_NEARBY,
  EJECTA_REACH,
  SHALLOWER,
  struck,
  type Crater,
  type CraterSettings,
} from './craters.ts';

/** In cells. */
const RUN = 0.25;

function addSize(
  out: Float32Array,
  { xs, ys }: Positions,
  scale: number,
  cratersAround: (column: number, row: number) => Crater[],
): void {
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
        for (let index = first; index < end; index++)
          out[index] = struck(out[index], xs[index] * scale, ys[index] * scale, crater);
    }
  }
}

/** `at` lists each sample's position, in radii of the largest craters. */
export function addCraters(out: Float32Array, at: Positions, settings: CraterSettings, seed: number): void {
  for (let size = 0, depth = settings.depth; size < settings.sizes; size++, depth *= SHALLOWER) {
    addSize(out, at, cellsOf(size), (x, y) => {
      const craters: Crater[] = [];
      for (let count = 0; count < CRATERS_NEARBY; count++)
        craters.push(craterNear({ x, y }, count, size, depth, settings, seed));
      return craters.filter(({ isThere }) => isThere);
    });
  }
}
