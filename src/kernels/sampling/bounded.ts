// Bicubic Hermite interpolation that cannot overshoot. It passes through the samples, has no creases, and stays within
// the range of the 4 x 4 samples around it. A Bézier patch lies within the range of its control points, so it is enough
// to scale down each sample's slopes until its own control points are in range (after Carlson and Fritsch, 1985).
// resample-bounded.ts gives the same bits for a batch.
import { float32 } from '../../language/intrinsics.ts';
import { clamp } from '../math/scalar.ts';
import type { Point } from './field.ts';
import { sideOf } from './grid.ts';

// Math.min and Math.max are several times slower, as they look for NaN and -0.
function lesser(a: number, b: number): number {
  'use float64';
  return a < b ? a : b;
}

function greater(a: number, b: number): number {
  'use float64';
  return a > b ? a : b;
}

/** Close to a cubic spline's, whose curvature has no jumps. Those of Catmull-Rom's show as squares in a hillshade. */
function splineSlope(acrossTwo: number, acrossFour: number): number {
  'use float64';
  return 0.75 * acrossTwo - 0.125 * acrossFour;
}

/** Positions are float32: one within its own rounding of a sample is that sample. */
export function placeOf(position: number, count: number): number {
  'use float64';
  const place = clamp(position, 0, count - 1);
  const nearest = Math.round(place);
  return Math.abs(place - nearest) <= place * 1.2e-7 ? nearest : place;
}

export function hermite(from: number, fromSlope: number, to: number, toSlope: number, t: number): number {
  'use float64';
  const rest = 1 - t;
  return (
    from + (to - from) * (t * t * (3 - 2 * t)) + fromSlope * (t * rest * rest) - toSlope * (t * t * rest)
  );
}

/** A sample's value, its slopes east and south, and its twist. */
type Knot = Record<'value' | 'east' | 'south' | 'twist', number>;

/** How far a control point of the patch to one corner of a sample rises from it. `x` and `y` are -1, 0 or 1. */
function controlOf(x: number, y: number, east: number, south: number, twist: number): number {
  'use float64';
  return (x * east + y * south) / 3 + (x * y * twist) / 9;
}

/** All but `data` are 32-bit whole numbers. */
export function knotAt(data: Float32Array, width: number, height: number, column: number, row: number): Knot {
  'use float64';
  const at = Math.imul(row, width) + column;
  const left = Math.min(column, 1);
  const right = Math.min(width - 1 - column, 1);
  const up = Math.min(row, 1);
  const down = Math.min(height - 1 - row, 1);
  const above = at - Math.imul(up, width);
  const below = at + Math.imul(down, width);
  // All as rises from this sample.
  const value = data[at];
  const w = data[at - left] - value;
  const e = data[at + right] - value;
  const n = data[above] - value;
  const s = data[below] - value;
  const nw = data[above - left] - value;
  const ne = data[above + right] - value;
  const sw = data[below - left] - value;
  const se = data[below + right] - value;
  const across = Math.max(left + right, 1);
  const along = Math.max(up + down, 1);
  const east =
    column > 1 && column < width - 2 ? splineSlope(e - w, data[at + 2] - data[at - 2]) : (e - w) / across;
  const south =
    row > 1 && row < height - 2
      ? splineSlope(s - n, data[below + width] - data[above - width])
      : (s - n) / along;
  const twist = (se - sw - ne + nw) / (across * along);

  // Not `-left`, which may be -0 and so is no integer to the optimiser.
  const northWest = controlOf(0 - left, 0 - up, east, south, twist);
  const northEast = controlOf(right, 0 - up, east, south, twist);
  const southWest = controlOf(0 - left, down, east, south, twist);
  const southEast = controlOf(right, down, east, south, twist);
  const low = lesser(lesser(northWest, northEast), lesser(southWest, southEast));
  const high = greater(greater(northWest, northEast), greater(southWest, southEast));
  const lowest = lesser(lesser(lesser(w, e), lesser(n, s)), lesser(lesser(nw, ne), lesser(sw, se)));
  const highest = greater(greater(greater(w, e), greater(n, s)), greater(greater(nw, ne), greater(sw, se)));
  let share = 1;
  if (low < 0 && low < lowest) share = lesser(0, lowest) / low;
  if (high > 0 && high > highest) share = lesser(share, greater(0, highest) / high);
  // A level cell is water, even where there is lower ground beside it, as at a dam.
  const levelNorth = up === 1 && n === 0;
  const levelSouth = down === 1 && s === 0;
  if (left === 1 && w === 0 && ((levelNorth && nw === 0) || (levelSouth && sw === 0))) share = 0;
  if (right === 1 && e === 0 && ((levelNorth && ne === 0) || (levelSouth && se === 0))) share = 0;
  return { value, east: share * east, south: share * south, twist: share * twist };
}

/** `at` is counted in samples of `data`, which has rows of `width`. Edges are repeated. */
export function boundedAt(data: Float32Array, width: number, at: Point): number {
  'use float64';
  const height = Math.round(data.length / width) | 0;
  const [x, y] = [placeOf(at.x, width), placeOf(at.y, height)];
  const [columns, rows] = [x, y].map((place) => [place | 0, Math.ceil(place) | 0]);
  const [north, south] = rows.map((row) => {
    const [a, b] = columns.map((column) => knotAt(data, width | 0, height, column, row));
    const t = x - columns[0];
    return {
      value: hermite(a.value, a.east, b.value, b.east, t),
      slope: hermite(a.south, a.twist, b.south, b.twist, t),
    };
  });
  return float32(hermite(north.value, north.slope, south.value, south.slope, y - rows[0]));
}

/** The same for a square grid that spans the whole world, at a position in world widths. */
export function worldBoundedAt(data: Float32Array, { x, y }: Point): number {
  'use float64';
  const side = sideOf(data);
  return boundedAt(data, side, { x: float32(x * (side - 1)), y: float32(y * (side - 1)) });
}
