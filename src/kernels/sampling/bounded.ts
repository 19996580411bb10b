// Bicubic Hermite interpolation that cannot overshoot. It passes through the samples, has no creases, and stays within
// the range of the 4 x 4 samples around it. A Bézier patch lies within the range of its control points, so it is enough
// to scale down each sample's slopes until its own control points are in range (after Carlson and Fritsch, 1985).
import { calculate } from '../math/arithmetic.ts';
import { clamp } from '../math/scalar.ts';
import type { Positions } from './field.ts';

/** Rows of knots that are kept. Warped positions wander over a few. */
const KEPT_ROWS = 4;

/** Each sample's value, slope east, slope south and twist. Worked out when asked for, as they would outweigh the map. */
class Knots {
  readonly values: Float64Array;
  readonly width: number;
  readonly height: number;
  readonly data: Float32Array;
  private readonly rows: Int32Array;

  constructor(data: Float32Array, width: number) {
    this.data = data;
    this.width = width;
    this.height = (data.length / width) | 0;
    this.values = new Float64Array(4 * KEPT_ROWS * width);
    this.rows = new Int32Array(KEPT_ROWS * width).fill(-1);
  }

  /** Where the sample's four numbers start in `values`. */
  find(column: number, row: number): number {
    const slot = (row % KEPT_ROWS) * this.width + column;
    if (this.rows[slot] !== row) {
      this.rows[slot] = row;
      this.compute(4 * slot, column, row);
    }
    return 4 * slot;
  }

  private compute(to: number, column: number, row: number): void {
    const { data, width, height, values } = this;
    const at = row * width + column;
    const left = column > 0 ? 1 : 0;
    const right = column < width - 1 ? 1 : 0;
    const up = row > 0 ? 1 : 0;
    const down = row < height - 1 ? 1 : 0;
    const above = at - up * width;
    const below = at + down * width;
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
    const east =
      column > 1 && column < width - 2
        ? splineSlope(e - w, data[at + 2] - data[at - 2])
        : (e - w) / (left + right || 1);
    const south =
      row > 1 && row < height - 2
        ? splineSlope(s - n, data[below + width] - data[above - width])
        : (s - n) / (up + down || 1);
    const twist = (se - sw - ne + nw) / ((left + right) * (up + down) || 1);

    let low = 0;
    let high = 0;
    let share = 1;
    for (let corner = 0; corner < 4; corner++) {
      const x = corner & 1 ? right : -left;
      const y = corner & 2 ? down : -up;
      const control = (x * east + y * south) / 3 + (x * y * twist) / 9;
      if (control < low) low = control;
      if (control > high) high = control;
    }
    const lowest = lesser(lesser(lesser(w, e), lesser(n, s)), lesser(lesser(nw, ne), lesser(sw, se)));
    const highest = greater(greater(greater(w, e), greater(n, s)), greater(greater(nw, ne), greater(sw, se)));
    if (low < 0 && low < lowest) share = lesser(0, lowest) / low;
    if (high > 0 && high > highest) share = lesser(share, greater(0, highest) / high);
    // A level cell is water, even where there is lower ground beside it, as at a dam.
    const levelNorth = up === 1 && n === 0;
    const levelSouth = down === 1 && s === 0;
    if (left === 1 && w === 0 && ((levelNorth && nw === 0) || (levelSouth && sw === 0))) share = 0;
    if (right === 1 && e === 0 && ((levelNorth && ne === 0) || (levelSouth && se === 0))) share = 0;

    values[to] = value;
    values[to + 1] = share * east;
    values[to + 2] = share * south;
    values[to + 3] = share * twist;
  }
}

// Math.min and Math.max are several times slower, as they look for NaN and -0.
function lesser(a: number, b: number): number {
  return a < b ? a : b;
}

function greater(a: number, b: number): number {
  return a > b ? a : b;
}

/** Close to a cubic spline's, whose curvature has no jumps. Those of Catmull-Rom's show as squares in a hillshade. */
function splineSlope(acrossTwo: number, acrossFour: number): number {
  return 0.75 * acrossTwo - 0.125 * acrossFour;
}

/** Positions are float32: one within its own rounding of a sample is that sample. */
function placeOf(position: number, count: number): number {
  const place = clamp(position, 0, count - 1);
  const nearest = Math.round(place);
  return Math.abs(place - nearest) <= place * 1.2e-7 ? nearest : place;
}

function hermite(from: number, fromSlope: number, to: number, toSlope: number, t: number): number {
  const rest = 1 - t;
  return (
    from + (to - from) * (t * t * (3 - 2 * t)) + fromSlope * (t * rest * rest) - toSlope * (t * t * rest)
  );
}

/** Writes the value at a place along a row of samples, and after it the slope south. */
function alongRow(line: Float64Array, at: number, knots: Knots, place: number, row: number): void {
  const { values } = knots;
  const column = place | 0;
  const t = place - column;
  const a = knots.find(column, row);
  const b = t > 0 ? knots.find(column + 1, row) : a;
  line[at] = hermite(values[a], values[a + 1], values[b], values[b + 1], t);
  line[at + 1] = hermite(values[a + 2], values[a + 3], values[b + 2], values[b + 3], t);
}

function atPoints(out: Float32Array, knots: Knots, { xs, ys }: Positions): void {
  const ends = new Float64Array(4);
  for (let index = 0; index < out.length; index++) {
    const x = placeOf(xs[index], knots.width);
    const y = placeOf(ys[index], knots.height);
    const row = y | 0;
    alongRow(ends, 0, knots, x, row);
    alongRow(ends, 2, knots, x, Math.ceil(y) | 0);
    out[index] = hermite(ends[0], ends[1], ends[2], ends[3], y - row);
  }
}

function blendLines(
  out: Float32Array,
  at: number,
  north: Float64Array,
  south: Float64Array,
  t: number,
): void {
  // The weights of `hermite`, worked out once a row.
  const rest = 1 - t;
  const rise = t * t * (3 - 2 * t);
  const leaving = t * rest * rest;
  const arriving = t * t * rest;
  for (let from = 0; from < north.length; from += 2)
    out[at++] =
      north[from] +
      (south[from] - north[from]) * rise +
      north[from + 1] * leaving -
      south[from + 1] * arriving;
}

/** Interpolates each row of samples once, and keeps the last two. */
function onGrid(out: Float32Array, knots: Knots, { xs, ys }: Positions): void {
  const { data, width, height } = knots;
  const places = Float64Array.from(xs, (x) => placeOf(x, width));
  const columns = places.every(Number.isInteger) ? Int32Array.from(places) : undefined;
  const lines = [0, 1].map(() => ({ row: -1, values: new Float64Array(2 * xs.length) }));
  const lineAt = (row: number): Float64Array => {
    const line = lines[row & 1];
    if (line.row !== row) {
      line.row = row;
      for (let at = 0; at < places.length; at++) alongRow(line.values, 2 * at, knots, places[at], row);
    }
    return line.values;
  };
  for (let index = 0, at = 0; index < ys.length; index++, at += xs.length) {
    const y = placeOf(ys[index], height);
    const row = y | 0;
    if (columns && y === row) {
      // Adding 0 turns -0 into 0, as interpolating does.
      for (let x = 0; x < columns.length; x++) out[at + x] = data[row * width + columns[x]] + 0;
    } else blendLines(out, at, lineAt(row), lineAt(Math.ceil(y) | 0), y - row);
  }
}

/** `at` is counted in samples of `data`, which has rows of `width`. Edges are repeated. */
export function resampleBounded(out: Float32Array, data: Float32Array, width: number, at: Positions): void {
  (at.grid ? onGrid : atPoints)(out, new Knots(data, width), at);
}

/** The same for a square grid that spans the whole world, at positions in world widths. */
export function resampleWorldBounded(
  out: Float32Array,
  data: Float32Array,
  { grid, xs, ys }: Positions,
): void {
  const side = Math.sqrt(data.length) | 0;
  const [columns, rows] = [new Float32Array(xs.length), new Float32Array(ys.length)];
  calculate('multiply', columns, xs, side - 1);
  calculate('multiply', rows, ys, side - 1);
  resampleBounded(out, data, side, { grid, xs: columns, ys: rows });
}
