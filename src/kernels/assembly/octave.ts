// What the hand-tuned noises share, as noise/hashing.ts and noise/fractal.ts describe it. Each takes the arguments that
// language/simd/layout.ts lists, and adds one octave to the sum.
import { minus, plus, splat, times } from './simd';

export const PRIME_X: i32 = 0x1dde90c9;
export const PRIME_Y: i32 = 0x43c42e4d;
/** Scales a hash, read as a signed integer, to -1..1. */
export const UNIT: f32 = 1.0 / 2147483648.0;

// The order of FRACTALS in noise/octaves.ts.
export const FBM = 0;
const RIDGED = 1;
const BILLOW = 2;

/** One axis's share of a cell's hash. Adding 1.5 * 2^23 leaves a whole number in the low bits, faster than a conversion. */
export function axisHash(cell: v128, prime: i32, seed: i32): v128 {
  return i32x4.add(i32x4.mul(plus(cell, splat(12582912)), i32x4.splat(prime)), i32x4.splat(seed));
}

export function nextCell(axis: v128, prime: i32): v128 {
  return i32x4.add(axis, i32x4.splat(prime));
}

export function cellHash(x: v128, y: v128): v128 {
  const mixed = i32x4.mul(v128.xor(x, y), i32x4.splat(0x2c1b3c6d));
  return i32x4.mul(v128.xor(mixed, i32x4.shr_u(mixed, 15)), i32x4.splat(0x297a2d39));
}

// A hash gives two numbers of magnitude up to 2^31, one from each half.
export function firstOf(hash: v128): v128 {
  return f32x4.convert_i32x4_s(hash);
}

export function secondOf(hash: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shl(hash, 16));
}

// A cell's gradient, likewise scaled. One multiplication mixes enough here, because slopes are only seen blended.
export function slopeX(x: v128, y: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.mul(v128.xor(x, y), i32x4.splat(0x2c1b3c6d)));
}

export function slopeY(x: v128, y: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.mul(v128.xor(x, y), i32x4.splat(0x297a2d39)));
}

export function toLattice(position: v128, frequency: f32, offset: f32): v128 {
  return plus(times(position, splat(frequency)), splat(offset));
}

/** Folds `noise`, which lies within ±amplitude, as the fractal asks, and adds it to the sum at `address`. */
export function accumulate(address: usize, noise: v128, amplitude: f32, fractal: i32): void {
  let folded = noise;
  if (fractal === BILLOW) {
    folded = f32x4.abs(noise);
  } else if (fractal === RIDGED) {
    const ridge = minus(splat(amplitude), f32x4.abs(noise));
    folded = times(ridge, ridge);
  }
  v128.store(address, plus(v128.load(address), folded));
}
