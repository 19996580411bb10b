// A board of square or hexagonal cells over the world, `across` of them from west to east.
import { clamp } from '../math/scalar.ts';
import type { Point } from '../sampling/field.ts';
import { bilinear, sideOf } from '../sampling/grid.ts';

/** Rows of hexagons lie this far apart, in cell widths. */
const HEX_ROWS = Math.sqrt(3) / 2;

export interface Board {
  across: number;
  hexagons: boolean;
  columns: number;
  rows: number;
}

export function boardOf(across: number, hexagons: boolean): Board {
  const [columns, rows] = hexagons ? [across + 1, Math.ceil(across / HEX_ROWS) + 1] : [across, across];
  return { across, hexagons, columns, rows };
}

/** A cell, and how far a place lies within its edge. Places and lengths are in cell widths. */
type Placed = Record<'column' | 'row' | 'edge', number>;

function inSquare(x: number, y: number): Placed {
  'use float64';
  const column = Math.floor(x);
  const row = Math.floor(y);
  return { column, row, edge: 0.5 - Math.max(Math.abs(x - column - 0.5), Math.abs(y - row - 0.5)) };
}

/** In the nearest hexagon of one row. Odd rows lie half a cell to the east. */
function inHexagonOf(row: number, x: number, y: number): Placed {
  'use float64';
  const shift = (row & 1) / 2;
  const column = Math.round(x - shift);
  const dx = Math.abs(x - column - shift);
  return { column, row, edge: 0.5 - Math.max(dx, dx / 2 + HEX_ROWS * Math.abs(y - row * HEX_ROWS)) };
}

function inHexagon(x: number, y: number): Placed {
  'use float64';
  const row = Math.floor(y / HEX_ROWS);
  const north = inHexagonOf(row, x, y);
  const south = inHexagonOf(row + 1, x, y);
  return south.edge > north.edge ? south : north;
}

/** The cell at a position, and how far that lies from its edge, in cell widths. Beyond the world it is the nearest on the board. */
export function locate(
  { across, hexagons, columns, rows }: Board,
  { x, y }: Point,
): Record<'cell' | 'edge', number> {
  'use float64';
  const { column, row, edge } = (hexagons ? inHexagon : inSquare)(x * across, y * across);
  return { cell: Math.imul(clamp(row, 0, rows - 1), columns) + (clamp(column, 0, columns - 1) | 0), edge };
}

/** The mean of a grid over each cell. A cell that holds no sample takes the one at its place. */
export function meansOver(board: Board, grid: Float32Array): Float32Array {
  const [side, { columns, rows }] = [sideOf(grid), board];
  const [sums, counts] = [new Float64Array(columns * rows), new Int32Array(columns * rows)];
  for (let at = 0; at < grid.length; at++) {
    const { cell } = locate(board, { x: (at % side) / (side - 1), y: Math.floor(at / side) / (side - 1) });
    sums[cell] += grid[at];
    counts[cell]++;
  }
  return Float32Array.from(sums, (sum, cell) =>
    counts[cell] > 0
      ? sum / counts[cell]
      : bilinear(
          grid,
          side,
          (((cell % columns) + 0.5) / columns) * (side - 1),
          ((Math.floor(cell / columns) + 0.5) / rows) * (side - 1),
        ),
  );
}
