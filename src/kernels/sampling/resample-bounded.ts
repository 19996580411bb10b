// The interpolation of bounded.ts for a batch, in which neighbouring positions share their knots.
import { calculate } from '../math/arithmetic.ts';
import { hermite, knotAt, placeOf } from './bounded.ts';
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
    const knot = knotAt(data, width, height, column, row);
    values[to] = knot.value;
    values[to + 1] = knot.east;
    values[to + 2] = knot.south;
    values[to + 3] = knot.twist;
  }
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
