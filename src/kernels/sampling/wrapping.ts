// Grids that wrap: the last row and the last column repeat the first.
import { EASTS, neighbourOffsets, sideOf, SOUTHS } from './grid.ts';

/** The cell itself, or the one in the first row or column that it repeats. */
export function originalOf(cell: number, side: number): number {
  const last = side - 1;
  return (((cell / side) | 0) % last) * side + ((cell % side) % last);
}

/** The cells of the last row and column. */
export function repeatsOf(side: number): number[] {
  const cells = [];
  for (let along = 0; along < side - 1; along++)
    cells.push(side * along + side - 1, side * (side - 1) + along);
  return [...cells, side * side - 1];
}

/** Copies the first row and column to the last. */
export function repeatEdges(grid: Float32Array | Int32Array | Uint8Array): void {
  const side = sideOf(grid);
  for (let at = 0; at < grid.length; at += side) grid[at + side - 1] = grid[at];
  grid.copyWithin(grid.length - side, 0, side);
}

/** Writes how far each neighbour lies along the array, across the edges too. None of them is a repeat. */
function wrappedOffsets(offsets: Int32Array, cell: number, side: number): Int32Array {
  const [column, row, period] = [cell % side, (cell / side) | 0, side - 1];
  for (let direction = 0; direction < 8; direction++) {
    const [east, south] = [column + EASTS[direction] + period, row + SOUTHS[direction] + period];
    offsets[direction] = (south % period) * side + (east % period) - cell;
  }
  return offsets;
}

/** For each cell in turn, how far its neighbours lie along the array. The result holds until the next call. */
export function neighbourFinder(side: number, wraps: boolean): (cell: number) => Int32Array {
  const plain = neighbourOffsets(side);
  if (!wraps) return () => plain;
  const [across, end] = [new Int32Array(8), side * (side - 2)];
  return (cell) => {
    const column = cell % side;
    return column > 0 && column < side - 2 && cell > side && cell < end
      ? plain
      : wrappedOffsets(across, cell, side);
  };
}
