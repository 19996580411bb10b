// The grid path of noise/lattice.ts: a lattice row is hashed once, and serves every sample row beside it. It does the
// description's operations in the same order, and so agrees with it to the bit.
import {
  accumulate,
  FBM,
  axisHash,
  cellHash,
  firstOf,
  nextCell,
  PRIME_X,
  PRIME_Y,
  slopeX,
  slopeY,
  toLattice,
  UNIT,
} from './octave';
import { dot, minus, plus, splat, times } from './simd';

// The order of LATTICE_BASES in noise/lattice.ts.
const WHITE = 0;
const BILINEAR = 1;
const BICUBIC = 2;
const PERLIN = 3;

/** The weight of the far lattice point, `t` of the way to it. */
function fade(t: v128, basis: i32): v128 {
  if (basis === WHITE) return v128.and(f32x4.ge(t, splat(0.5)), splat(1));
  if (basis === BILINEAR) return t;
  const square = times(t, t);
  if (basis === BICUBIC) return times(square, minus(splat(3), plus(t, t)));
  return times(times(square, t), plus(times(t, minus(times(t, splat(6)), splat(15))), splat(10)));
}

/** A lattice row's height at `tx` of the way from one point to the next. The hashes are of the first, by axis. */
function rowHeight(hashX: v128, hashY: v128, tx: v128, wx: v128, basis: i32): v128 {
  const east = nextCell(hashX, PRIME_X);
  const rest = minus(splat(1), wx);
  if (basis !== PERLIN) return dot(firstOf(cellHash(hashX, hashY)), rest, firstOf(cellHash(east, hashY)), wx);
  return dot(slopeX(hashX, hashY), times(tx, rest), slopeX(east, hashY), times(minus(tx, splat(1)), wx));
}

/** A lattice row's slope along y. */
function rowSlope(hashX: v128, hashY: v128, wx: v128): v128 {
  return dot(slopeY(hashX, hashY), minus(splat(1), wx), slopeY(nextCell(hashX, PRIME_X), hashY), wx);
}

function blendRows(
  north: v128,
  south: v128,
  northSlope: v128,
  southSlope: v128,
  ty: v128,
  wy: v128,
  amplitude: f32,
  basis: i32,
): v128 {
  const southWeight = times(wy, splat(amplitude * UNIT));
  const northWeight = minus(splat(amplitude * UNIT), southWeight);
  const heights = dot(north, northWeight, south, southWeight);
  if (basis !== PERLIN) return heights;
  return plus(
    heights,
    dot(northSlope, times(ty, northWeight), southSlope, times(minus(ty, splat(1)), southWeight)),
  );
}

/** Writes three vectors for every four positions on an axis: the cell's hash, the fraction across it, and the fade. */
function locate(
  basis: i32,
  axis: usize,
  positions: usize,
  length: usize,
  frequency: f32,
  offset: f32,
  prime: i32,
  seed: i32,
): void {
  for (let at: usize = 0; at < length; at += 16, axis += 48) {
    const position = toLattice(v128.load(positions + at), frequency, offset);
    const cell = f32x4.floor(position);
    const t = minus(position, cell);
    v128.store(axis, axisHash(cell, prime, seed));
    v128.store(axis, t, 16);
    v128.store(axis, fade(t, basis), 32);
  }
}

/** Fills `row` with a height vector and a slope vector for every four columns. */
function hashRow(basis: i32, row: usize, columns: usize, length: usize, hashY: v128): void {
  for (const end = row + 2 * length; row < end; row += 32, columns += 48) {
    const hashX = v128.load(columns);
    const wx = v128.load(columns, 32);
    v128.store(row, rowHeight(hashX, hashY, v128.load(columns, 16), wx, basis));
    if (basis === PERLIN) v128.store(row, rowSlope(hashX, hashY, wx), 16);
  }
}

function sampleRow(
  basis: i32,
  sum: usize,
  length: usize,
  north: usize,
  south: usize,
  ty: v128,
  wy: v128,
  amplitude: f32,
  fractal: i32,
): void {
  for (const end = sum + length; sum < end; sum += 32, north += 64, south += 64) {
    const left = blendRows(
      v128.load(north),
      v128.load(south),
      v128.load(north, 16),
      v128.load(south, 16),
      ty,
      wy,
      amplitude,
      basis,
    );
    const right = blendRows(
      v128.load(north, 32),
      v128.load(south, 32),
      v128.load(north, 48),
      v128.load(south, 48),
      ty,
      wy,
      amplitude,
      basis,
    );
    accumulate(sum, left, amplitude, fractal);
    accumulate(sum + 16, right, amplitude, fractal);
  }
}

export function latticeGrid(
  sum: usize,
  xs: usize,
  ys: usize,
  length: usize,
  height: i32,
  work: usize,
  basis: i32,
  fractal: i32,
  seedX: i32,
  seedY: i32,
  frequency: f32,
  offsetX: f32,
  offsetY: f32,
  amplitude: f32,
): void {
  locate(basis, work, xs, length, frequency, offsetX, PRIME_X, seedX);
  let north = work + 3 * length;
  let south = work + 5 * length;
  const rows = work + 7 * length;
  locate(basis, rows, ys, 16 * height, frequency, offsetY, PRIME_Y, seedY);
  let held: i32 = 0;
  for (let row = 0; row < height; row++, sum += length) {
    const located = rows + row * 48;
    const wanted = load<i32>(located);
    const stale = row === 0 ? 2 : wanted === held ? 0 : wanted === held + PRIME_Y ? 1 : 2;
    held = wanted;
    for (let next = 2 - stale; next < 2; next++) {
      const spare = north;
      north = south;
      south = spare;
      if (basis === PERLIN) hashRow(PERLIN, south, work, length, i32x4.splat(wanted + next * PRIME_Y));
      else hashRow(BILINEAR, south, work, length, i32x4.splat(wanted + next * PRIME_Y));
    }
    const ty = v128.load32_splat(located, 16);
    const wy = v128.load32_splat(located, 32);
    if (basis !== PERLIN) sampleRow(BILINEAR, sum, length, north, south, ty, wy, amplitude, fractal);
    else if (fractal === FBM) sampleRow(PERLIN, sum, length, north, south, ty, wy, amplitude, FBM);
    else sampleRow(PERLIN, sum, length, north, south, ty, wy, amplitude, fractal);
  }
}
