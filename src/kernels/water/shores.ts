// Lakes at any resolution. Ground finer than the grid can dip below a lake's level just outside it, as at its outlet.
// There the water slopes down into the ground, where it would otherwise end in a wall along a cell's edge.
import { float32 } from '../../language/intrinsics.ts';
import { withinWorld } from '../sampling/extended.ts';
import type { Point } from '../sampling/field.ts';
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

/** The water's height. It is level in every square of the grid that has a corner in a lake. */
export function waterAt({ levels, waterTable, wraps }: Shores, at: Point): number {
  'use float64';
  const side = sideOf(levels);
  const span = side - 1;
  const [x, y] = [span * withinWorld(at.x, wraps), span * withinWorld(at.y, wraps)];
  const corner = Math.imul(Math.min(y | 0, span - 1), side) + Math.min(x | 0, span - 1);
  const isInWorld = wraps || (at.x >= 0 && at.x <= 1 && at.y >= 0 && at.y <= 1);
  if (waterTable[corner] === DRY || !isInWorld) return DRY;
  const below = corner + side;
  const level = Math.max(levels[corner], levels[corner + 1], levels[below], levels[below + 1]);
  return float32(Math.max(level, bilinear(waterTable, side, x, y)));
}
