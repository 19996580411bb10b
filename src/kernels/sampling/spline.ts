// A cubic B-spline through a lattice of heights, with its slopes and curvatures. Unlike an interpolating spline it never
// rings, and its slopes are smooth.
import { limit } from '../math/operators.ts';
import { each, eachPoint, runDescription } from '../runtime/run.ts';
import type { Raster } from './area.ts';
import { listPositions, type Point, type Positions } from './field.ts';
import { countOf } from './positions.ts';

/** Derivatives are in heights per cell of the lattice. */
export const SURFACE_PARTS = ['height', 'slopeX', 'slopeY', 'bendXX', 'bendXY', 'bendYY'] as const;

export type SmoothSurface<Quantity = number> = Record<(typeof SURFACE_PARTS)[number], Quantity>;

/** Through four taps, at `t` between the middle two. Working from differences keeps float32's precision. */
function fitLine([a, b, c, d]: number[], t: number): Record<'value' | 'slope' | 'bend', number> {
  'use float32';
  const [s, rise] = [1 - t, c - b];
  const [before, after] = [rise - (b - a), d - c - rise];
  return {
    value: b + t * rise + (s * s * s * before + t * t * t * after) * (1 / 6),
    slope: rise + (t * t * after - s * s * before) * 0.5,
    bend: s * before + t * after,
  };
}

/** The position in cells of a lattice. */
export function inCells({ x, y }: Point, spacing: number): Point {
  'use float64';
  return scaled({ x, y }, 1 / spacing);
}

function scaled({ x, y }: Point, factor: number): Point {
  'use float32';
  return { x: x * factor, y: y * factor };
}

/** At a position in cells. `tapAt` gives the 4 x 4 heights around it, counted from the north-west one. */
export function splineAt({ x, y }: Point, tapAt: (column: number, row: number) => number): SmoothSurface {
  'use float32';
  const [across, down] = [x - Math.floor(x), y - Math.floor(y)];
  const rows = [0, 1, 2, 3].map((row) =>
    fitLine(
      [0, 1, 2, 3].map((column) => tapAt(column, row)),
      across,
    ),
  );
  const values = fitLine(
    rows.map((row) => row.value),
    down,
  );
  const slopes = fitLine(
    rows.map((row) => row.slope),
    down,
  );
  const bends = fitLine(
    rows.map((row) => row.bend),
    down,
  );
  return {
    height: values.value,
    slopeX: slopes.value,
    slopeY: values.slope,
    bendXX: bends.value,
    bendXY: slopes.slope,
    bendYY: values.bend,
  };
}

/** The raster's lattice has no phase, and reaches two samples beyond the position. */
export function rasterSplineAt({ area, data }: Raster, at: Point): SmoothSurface {
  'use float32';
  const cells = inCells(at, area.spacing);
  const left = limit(Math.floor(cells.x) - (area.left + 1), 0, area.width - 4) | 0;
  const top = limit(Math.floor(cells.y) - (area.top + 1), 0, area.height - 4) | 0;
  const starts = [0, 1, 2, 3].map((row) => indexIn(area.width, left, top + row));
  return splineAt(cells, (column, row) => data[starts[row] + column]);
}

function indexIn(width: number, column: number, row: number): number {
  'use float64';
  return Math.imul(row, width) + (column | 0);
}

function tapsSplineAt(taps: number[], at: Point, spacing: number): SmoothSurface {
  'use float64';
  return splineAt(inCells(at, spacing), (column, row) => taps[4 * row + column]);
}

/** Every position's first lattice point, then every one's second, and so on through the 4 x 4. `spacing` is a power of two. */
export function tapPositions(at: Positions, spacing: number): Positions {
  const count = countOf(at);
  const [xs, ys] = [new Float32Array(16 * count), new Float32Array(16 * count)];
  listPositions(at, 0, count, xs, ys);
  for (let index = 0; index < count; index++) {
    const [column, row] = [Math.floor(xs[index] / spacing) - 1, Math.floor(ys[index] / spacing) - 1];
    for (let tap = 0; tap < 16; tap++) {
      xs[tap * count + index] = (column + (tap & 3)) * spacing;
      ys[tap * count + index] = (row + (tap >> 2)) * spacing;
    }
  }
  return { grid: false, xs, ys };
}

/** From the heights at `tapPositions`. The bits are those that `splineOfRaster` gives. */
export function splineOfTaps(
  out: SmoothSurface<Float32Array>,
  heights: Float32Array,
  at: Positions,
  spacing: number,
): void {
  const count = countOf(at);
  const taps = Array.from({ length: 16 }, (_, tap) => each(heights.subarray(tap * count, (tap + 1) * count)));
  runDescription(tapsSplineAt, out, taps, eachPoint(at), spacing);
}

export function splineOfRaster(out: SmoothSurface<Float32Array>, raster: Raster, at: Positions): void {
  runDescription(rasterSplineAt, out, raster, eachPoint(at));
}
