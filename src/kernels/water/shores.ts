// Lakes at any resolution. Ground finer than the grid can dip below a lake's level just outside it, as at its outlet.
// There the water slopes down into the ground, where it would otherwise end in a wall along a cell's edge.
import { withinWorld } from '../sampling/extended.ts';
import type { Positions } from '../sampling/field.ts';
import { bilinear, EASTS, neighbourOffsets, sideOf, SOUTHS } from '../sampling/grid.ts';
import { repeatEdges } from '../sampling/wrapping.ts';
import { DRY } from './lakes.ts';

export interface Shores {
  /** Of the lake that each cell is in, or `DRY`. */
  levels: Float32Array;
  /** A lake's level in the cells that ring it, and under the ground further out. */
  waterTable: Float32Array;
  wraps: boolean;
}

/** For each ring of cells round a lake after the first: how far the water lies under the ground, in local reliefs. */
const SINKING = [0.5, 3];

export function shoresOf(terrain: Float32Array, levels: Float32Array, wraps: boolean): Shores {
  const side = sideOf(terrain);
  const last = side - 1;
  const step = (from: number, by: number): number =>
    wraps ? (from + by + last) % last : Math.max(0, Math.min(last, from + by));
  const [plain, atEdge] = [neighbourOffsets(side), new Int32Array(8)];
  const offsetsOf = (cell: number): Int32Array => {
    const column = cell % side;
    const row = (cell - column) / side;
    if (column > 0 && column < last - 1 && row > 0 && row < last - 1) return plain;
    for (let direction = 0; direction < 8; direction++)
      atEdge[direction] = step(row, SOUTHS[direction]) * side + step(column, EASTS[direction]) - cell;
    return atEdge;
  };
  const beneath = (cell: number, reliefs: number): number => {
    const offsets = offsetsOf(cell);
    let relief = 0;
    for (let direction = 0; direction < 4; direction++)
      relief += Math.abs(terrain[cell + offsets[direction]] - terrain[cell]) / 4;
    return terrain[cell] - reliefs * relief;
  };

  const nearest = levels.slice();
  const rings = new Uint8Array(terrain.length);
  const waterTable = new Float32Array(terrain.length).fill(DRY);
  let ring: number[] = [];
  for (let cell = 0; cell < levels.length; cell++) if (levels[cell] !== DRY) ring.push(cell);
  for (const cell of ring) waterTable[cell] = Math.min(levels[cell], beneath(cell, SINKING[0]));
  for (let count = 1; count <= 1 + SINKING.length; count++) {
    const next: number[] = [];
    for (const cell of ring) {
      const offsets = offsetsOf(cell);
      for (let direction = 0; direction < 8; direction++) {
        const other = cell + offsets[direction];
        if (nearest[other] === DRY) {
          rings[other] = count;
          next.push(other);
        }
        if (rings[other] === count) nearest[other] = Math.max(nearest[other], nearest[cell]);
      }
    }
    for (const cell of next)
      waterTable[cell] =
        count === 1 ? nearest[cell] : Math.min(nearest[cell], beneath(cell, SINKING[count - 2]));
    ring = next;
  }
  if (wraps) repeatEdges(waterTable);
  return { levels, waterTable, wraps };
}

/** The water's height at each position. It is level in every square of the grid that has a corner in a lake. */
export function sampleWater(
  out: Float32Array,
  { levels, waterTable, wraps }: Shores,
  { grid, xs, ys }: Positions,
): void {
  const side = sideOf(levels);
  const span = side - 1;
  for (let row = 0, index = 0; row < (grid ? ys.length : 1); row++) {
    for (let column = 0; column < xs.length; column++, index++) {
      const across = xs[column];
      const down = ys[grid ? row : column];
      const x = span * withinWorld(across, wraps);
      const y = span * withinWorld(down, wraps);
      const corner = Math.min(y | 0, span - 1) * side + Math.min(x | 0, span - 1);
      if (waterTable[corner] === DRY || !(wraps || (across >= 0 && across <= 1 && down >= 0 && down <= 1))) {
        out[index] = DRY;
        continue;
      }
      const level = Math.max(
        levels[corner],
        levels[corner + 1],
        levels[corner + side],
        levels[corner + side + 1],
      );
      out[index] = Math.max(level, bilinear(waterTable, side, x, y));
    }
  }
}
