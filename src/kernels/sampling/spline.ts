// The smooth surface that a lattice of heights describes, with its slopes and curvatures, at any positions.
import { extent } from '../math/arithmetic.ts';
import { clamp } from '../math/scalar.ts';
import { addressOf } from '../runtime/address.ts';
import { scratch, simd } from '../runtime/wasm.ts';
import { copyArea, type Raster } from './area.ts';
import { listPositions, type Positions } from './field.ts';
import { countOf } from './positions.ts';

/** In the order in which assembly/spline.ts writes them. Derivatives are in heights per cell of the lattice. */
export const SURFACE_PARTS = ['height', 'slopeX', 'slopeY', 'bendXX', 'bendXY', 'bendYY'] as const;

export type SmoothSurface = Record<(typeof SURFACE_PARTS)[number], Float32Array> & {
  /** Of the lattice, in world widths. */
  spacing: number;
};

/** Samples a call. */
const CHUNK = 1024;
/** The most taps that scratch space holds: a simulation's largest grid, with its margin. */
const MOST_TAPS = 2100 * 2100;

/** `parts` has an array for each of SURFACE_PARTS. */
export function surfaceIn(parts: readonly Float32Array[], spacing: number): SmoothSurface {
  return {
    ...Object.fromEntries(SURFACE_PARTS.map((name, index) => [name, parts[index]])),
    spacing,
  } as SmoothSurface;
}

/** The 4 x 4 lattice points around each position, row by row. `spacing` is a power of two. */
export function tapPositions(at: Positions, spacing: number): Positions {
  const count = countOf(at);
  const [xs, ys] = [new Float32Array(16 * count), new Float32Array(16 * count)];
  listPositions(at, 0, count, xs, ys);
  for (let index = count - 1; index >= 0; index--) {
    const [column, row] = [Math.floor(xs[index] / spacing) - 1, Math.floor(ys[index] / spacing) - 1];
    for (let tap = 0; tap < 16; tap++) {
      xs[16 * index + tap] = (column + (tap & 3)) * spacing;
      ys[16 * index + tap] = (row + (tap >> 2)) * spacing;
    }
  }
  return { grid: false, xs, ys };
}

function store(out: SmoothSurface, parts: Float32Array, first: number, count: number): void {
  for (const [index, name] of SURFACE_PARTS.entries())
    out[name].set(parts.subarray(index * CHUNK, index * CHUNK + count), first);
}

/** From the heights at `tapPositions`. The bits are those that `splineOfRaster` gives. */
export function splineOfTaps(out: SmoothSurface, heights: Float32Array, at: Positions): void {
  const [parts, xs, ys, taps] = scratch(6 * CHUNK, CHUNK, CHUNK, 16 * CHUNK);
  for (let first = 0, total = countOf(at); first < total; first += CHUNK) {
    const count = Math.min(CHUNK, total - first);
    listPositions(at, first, count, xs, ys);
    taps.set(heights.subarray(16 * first, 16 * (first + count)));
    simd().fitSpline(
      addressOf(parts),
      CHUNK,
      addressOf(xs),
      addressOf(ys),
      count,
      1 / out.spacing,
      addressOf(taps),
      0,
      0,
      4,
      0,
    );
    store(out, parts, first, count);
  }
}

/** The rows of the raster that the positions read. */
function rowsFor({ area }: Raster, { ys }: Positions): Raster['area'] {
  const [north, south] = extent(ys).map((y) => Math.floor(y / area.spacing));
  const top = clamp(north - 2, area.top, area.top + area.height - 4);
  return { ...area, top, height: clamp(south + 4 - top, 4, area.top + area.height - top) };
}

/** The raster's lattice has no phase, and reaches two samples beyond the positions. */
export function splineOfRaster(out: SmoothSurface, raster: Raster, at: Positions): void {
  const area = rowsFor(raster, at);
  if (area.width * area.height > MOST_TAPS) return splineOfTaps(out, gatherTaps(raster, at), at);
  const [parts, xs, ys, taps] = scratch(6 * CHUNK, CHUNK, CHUNK, area.width * area.height);
  copyArea(raster, { area, data: taps }, area);
  const { left, top, width, height } = area;
  for (let first = 0, total = countOf(at); first < total; first += CHUNK) {
    const count = Math.min(CHUNK, total - first);
    listPositions(at, first, count, xs, ys);
    simd().fitSpline(
      addressOf(parts),
      CHUNK,
      addressOf(xs),
      addressOf(ys),
      count,
      1 / area.spacing,
      addressOf(taps),
      left,
      top,
      width,
      height,
    );
    store(out, parts, first, count);
  }
}

function gatherTaps({ area, data }: Raster, at: Positions): Float32Array {
  const { xs, ys } = tapPositions(at, area.spacing);
  const indexOf = (place: number, first: number, length: number): number =>
    clamp(Math.round(place / area.spacing) - first, 0, length - 1);
  return xs.map(
    (x, tap) =>
      data[indexOf(ys[tap], area.top, area.height) * area.width + indexOf(x, area.left, area.width)],
  );
}
