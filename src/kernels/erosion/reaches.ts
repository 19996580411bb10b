// Channels found on a grid step from cell to cell, in eight directions. This redraws them as smooth lines.
import { sideOf } from '../sampling/grid.ts';
import { repeatEdges } from '../sampling/wrapping.ts';
import type { Drainage } from '../water/drainage.ts';
import { within } from './surface.ts';

/** Straight reaches, seven numbers each: x, y and height at both ends, in cells of the grid, and the slope of the banks. */
export type Reaches = Float32Array;
const REACH = 7;
/** How far to each side a reach is cut, in the cells that it was traced on. */
const BANK = 1.5;

/** The shorter way from one row or column to its neighbour. */
function stepBetween(from: number, to: number): number {
  return Math.abs(to - from) > 1 ? Math.sign(from - to) : to - from;
}

/** The channels that drain at least `least` cells, each point moved towards the line between its neighbours. */
export function traceReaches(
  heights: Float32Array,
  { side, receivers, wraps }: Drainage,
  areas: Float32Array,
  least: number,
): Reaches {
  const mains = new Int32Array(heights.length).fill(-1);
  const cells: number[] = [];
  for (let cell = 0; cell < heights.length; cell++) {
    const receiver = receivers[cell];
    if (areas[cell] < least || receiver === cell) continue;
    if (wraps && (cell % side === side - 1 || cell >= heights.length - side)) continue;
    cells.push(cell);
    if (mains[receiver] < 0 || areas[cell] > areas[mains[receiver]]) mains[receiver] = cell;
  }
  const eastTo = (from: number, to: number): number => stepBetween(from % side, to % side);
  const southTo = (from: number, to: number): number => stepBetween((from / side) | 0, (to / side) | 0);
  const [easts, souths] = [new Float32Array(heights.length), new Float32Array(heights.length)];
  for (const cell of cells) {
    const above = mains[cell];
    if (above < 0) continue;
    const below = receivers[cell];
    const [higher, lower] = [mains[above] < 0 ? above : mains[above], receivers[below]];
    // Weights of 1, 2, 3, 2, 1 along the channel.
    easts[cell] =
      (3 * (eastTo(cell, above) + eastTo(cell, below)) + eastTo(above, higher) + eastTo(below, lower)) / 9;
    souths[cell] =
      (3 * (southTo(cell, above) + southTo(cell, below)) + southTo(above, higher) + southTo(below, lower)) /
      9;
  }
  const reaches = new Float32Array(REACH * cells.length);
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    const below = receivers[cell];
    const column = cell % side;
    const row = (cell / side) | 0;
    const east = eastTo(cell, below);
    const south = southTo(cell, below);
    const left = within(row + east, side, wraps) * side + within(column - south, side, wraps);
    const right = within(row - east, side, wraps) * side + within(column + south, side, wraps);
    const at = REACH * index;
    reaches[at] = column + easts[cell];
    reaches[at + 1] = row + souths[cell];
    reaches[at + 2] = heights[cell];
    reaches[at + 3] = column + east + easts[below];
    reaches[at + 4] = row + south + souths[below];
    reaches[at + 5] = heights[below];
    reaches[at + 6] =
      Math.max(0, (heights[left] + heights[right]) / 2 - heights[cell]) * (east && south ? Math.SQRT1_2 : 1);
  }
  return reaches;
}

/** Cuts a V along each reach. `scale` is the cells of `heights` to one of the grid that the reaches were traced on. */
export function cutReaches(heights: Float32Array, reaches: Reaches, scale: number, wraps: boolean): void {
  const side = sideOf(heights);
  const width = BANK * scale;
  for (let at = 0; at < reaches.length; at += REACH) {
    const x = reaches[at] * scale;
    const y = reaches[at + 1] * scale;
    const east = reaches[at + 3] * scale - x;
    const south = reaches[at + 4] * scale - y;
    const top = reaches[at + 2];
    const fall = reaches[at + 5] - top;
    const banks = reaches[at + 6] / scale;
    const inverse = 1 / (east * east + south * south + 1e-9);
    const lastColumn = Math.floor(x + Math.max(0, east) + width);
    const lastRow = Math.floor(y + Math.max(0, south) + width);
    for (let row = Math.ceil(y + Math.min(0, south) - width); row <= lastRow; row++) {
      if (!wraps && (row < 0 || row >= side)) continue;
      const first = within(row, side, wraps) * side;
      for (let column = Math.ceil(x + Math.min(0, east) - width); column <= lastColumn; column++) {
        if (!wraps && (column < 0 || column >= side)) continue;
        const along = ((column - x) * east + (row - y) * south) * inverse;
        const share = Math.min(1, Math.max(0, along));
        const asideX = column - x - share * east;
        const asideY = row - y - share * south;
        const aside = Math.sqrt(asideX * asideX + asideY * asideY);
        if (aside >= width) continue;
        const cell = first + within(column, side, wraps);
        // Above its upper end, the bed goes on climbing.
        const cut = top + Math.min(1, along) * fall + aside * banks;
        if (cut < heights[cell])
          heights[cell] += (cut - heights[cell]) * Math.min(1, 2 * (1 - aside / width));
      }
    }
  }
  if (wraps) repeatEdges(heights);
}
