// Simplex noise (Perlin 2001): a radial kernel times a gradient at each corner of a triangle.
import {
  accumulate,
  amplitudeOf,
  STAGE,
  STAGE_BYTES,
  axisHash,
  FBM,
  nextCell,
  PRIME_X,
  PRIME_Y,
  slopeX,
  slopeY,
  toLattice,
  UNIT,
} from './octave';
import { bytes, dot, greatest, minus, plus, splat, times } from './simd';

const SKEW: f32 = 0.36602540378; // (sqrt(3) - 1) / 2
const UNSKEW: f32 = 0.2113248654; // (3 - sqrt(3)) / 6
/** With gradients in the square -1..1, the three corners sum to at most 1 / 70.1. */
const SCALE: f32 = 70 * UNIT;

const DX = STAGE;
const DY = STAGE + STAGE_BYTES;
const HASH_U = STAGE + 2 * STAGE_BYTES;
const HASH_V = STAGE + 3 * STAGE_BYTES;

function corner(u: v128, v: v128, dx: v128, dy: v128): v128 {
  const falloff = greatest(minus(splat(0.5), dot(dx, dx, dy, dy)), splat(0));
  const square = times(falloff, falloff);
  return times(times(square, square), dot(slopeX(u, v), dx, slopeY(u, v), dy));
}

/** Stages each sample's cell (two axis hashes) and its offset from the cell's first corner. */
function locate(
  xs: usize,
  ys: usize,
  length: usize,
  frequency: f32,
  offsetX: f32,
  offsetY: f32,
  seedX: i32,
  seedY: i32,
): void {
  for (let at: usize = 0; at < length; at += 16) {
    const x = toLattice(v128.load(xs + at), frequency, offsetX);
    const y = toLattice(v128.load(ys + at), frequency, offsetY);
    const skew = times(plus(x, y), splat(SKEW));
    const u = plus(x, skew);
    const v = plus(y, skew);
    const cellU = f32x4.floor(u);
    const cellV = f32x4.floor(v);
    const tu = minus(u, cellU);
    const tv = minus(v, cellV);
    const unskew = times(plus(tu, tv), splat(UNSKEW));
    v128.store(at, minus(tu, unskew), DX);
    v128.store(at, minus(tv, unskew), DY);
    v128.store(at, axisHash(cellU, PRIME_X, seedX), HASH_U);
    v128.store(at, axisHash(cellV, PRIME_Y, seedY), HASH_V);
  }
}

function sumCorners(sum: usize, length: usize, amplitude: f32, fractal: i32): void {
  for (let at: usize = 0; at < length; at += 16) {
    const dx = v128.load(at, DX);
    const dy = v128.load(at, DY);
    const u = v128.load(at, HASH_U);
    const v = v128.load(at, HASH_V);
    const eastFirst = f32x4.gt(dx, dy);
    const first = corner(u, v, dx, dy);
    const middle = corner(
      i32x4.add(u, v128.and(i32x4.splat(PRIME_X), eastFirst)),
      i32x4.add(v, v128.andnot(i32x4.splat(PRIME_Y), eastFirst)),
      minus(plus(dx, splat(UNSKEW)), v128.and(splat(1), eastFirst)),
      minus(plus(dy, splat(UNSKEW)), v128.andnot(splat(1), eastFirst)),
    );
    const last = corner(
      nextCell(u, PRIME_X),
      nextCell(v, PRIME_Y),
      plus(dx, splat(2 * UNSKEW - 1)),
      plus(dy, splat(2 * UNSKEW - 1)),
    );
    accumulate(
      sum + at,
      times(plus(plus(first, last), middle), splat(SCALE * amplitude)),
      amplitude,
      fractal,
    );
  }
}

/** Adds one octave at any positions. */
export function simplexPoints(
  sum: usize,
  xs: usize,
  ys: usize,
  count: i32,
  frequency: f32,
  offsetX: f32,
  offsetY: f32,
  seedX: i32,
  seedY: i32,
  weight: f32,
  fractal: i32,
): void {
  for (let at: usize = 0; at < bytes(count); at += STAGE_BYTES) {
    const length = min(STAGE_BYTES, bytes(count) - at);
    locate(xs + at, ys + at, length, frequency, offsetX, offsetY, seedX, seedY);
    if (fractal === FBM) sumCorners(sum + at, length, weight, FBM);
    else sumCorners(sum + at, length, amplitudeOf(weight, fractal), fractal);
  }
}
