// The distance to a contour that runs between the cells. One that is measured to the cells themselves ripples with
// every stair of their outline.
import type { Coroutine } from '../runtime/coroutine.ts';
import { sideOf } from '../sampling/grid.ts';

/** The corners of a cell, clockwise. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/**
 * In cells: above 0 where the field is above `level`, and infinite if it never crosses it. The contour is that of
 * marching squares, and each cell learns of its nearest segment from its neighbours (Danielsson 1980).
 */
export function* distancesToContour(field: Float32Array, level: number): Coroutine<Float32Array> {
  const side = sideOf(field);
  // Five numbers each: x and y of the start, east and south to the end, and 1 over the squared length.
  const segments: number[] = [];
  const nearest = new Int32Array(field.length).fill(-1);
  const squares = new Float32Array(field.length).fill(Infinity);
  const offer = (segment: number, column: number, row: number): void => {
    const cell = row * side + column;
    if (segment < 0 || segment === nearest[cell]) return;
    const x = column - segments[segment];
    const y = row - segments[segment + 1];
    const east = segments[segment + 2];
    const south = segments[segment + 3];
    const ahead = (x * east + y * south) * segments[segment + 4];
    const along = ahead < 0 ? 0 : ahead > 1 ? 1 : ahead;
    const squared = (x - along * east) * (x - along * east) + (y - along * south) * (y - along * south);
    if (squared >= squares[cell]) return;
    squares[cell] = squared;
    nearest[cell] = segment;
  };

  const trace = (column: number, row: number): void => {
    const rises = CORNERS.map(([x, y]) => field[(row + y) * side + column + x] - level);
    const crossings: number[] = [];
    for (let from = 0; from < 4; from++) {
      const to = (from + 1) & 3;
      if (rises[from] > 0 === rises[to] > 0) continue;
      const share = rises[from] / (rises[from] - rises[to]);
      crossings.push(
        column + CORNERS[from][0] + share * (CORNERS[to][0] - CORNERS[from][0]),
        row + CORNERS[from][1] + share * (CORNERS[to][1] - CORNERS[from][1]),
      );
    }
    for (let at = 0; at < crossings.length; at += 4) {
      const [east, south] = [crossings[at + 2] - crossings[at], crossings[at + 3] - crossings[at + 1]];
      segments.push(crossings[at], crossings[at + 1], east, south, 1 / (east * east + south * south || 1));
      for (const [x, y] of CORNERS) offer(segments.length - 5, column + x, row + y);
    }
  };
  for (let row = 0; row < side - 1; row++) {
    for (let column = 0, cell = row * side; column < side - 1; column++, cell++) {
      const above = field[cell] > level;
      if (
        above !== field[cell + 1] > level ||
        above !== field[cell + side] > level ||
        above !== field[cell + side + 1] > level
      )
        trace(column, row);
    }
    if (row % 64 === 0) yield row / side / 3;
  }

  // Down the rows and then up them. Each takes from the row before it, and passes on along itself both ways.
  for (let done = 0; done < 2 * side; done++) {
    const row = done < side ? done : 2 * side - 1 - done;
    const first = row * side;
    const before = done % side === 0 ? first : first + (done < side ? -side : side);
    for (let column = 0; column < side; column++) {
      offer(nearest[before + column], column, row);
      if (column < side - 1) offer(nearest[before + column + 1], column, row);
      if (column === 0) continue;
      offer(nearest[before + column - 1], column, row);
      offer(nearest[first + column - 1], column, row);
    }
    for (let column = side - 2; column >= 0; column--) offer(nearest[first + column + 1], column, row);
    if (done % 64 === 0) yield (1 + done / side) / 3;
  }
  for (let cell = 0; cell < squares.length; cell++)
    squares[cell] = field[cell] > level ? Math.sqrt(squares[cell]) : -Math.sqrt(squares[cell]);
  return squares;
}
