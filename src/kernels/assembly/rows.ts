// Small loops over a grid's rows and axes: packing, positions and bounds.
import { bytes } from './simd';

/** Closes up rows that were padded to `stride`. `out` may be `values`. */
export function packRows(out: usize, values: usize, width: i32, height: i32, stride: i32): void {
  for (let row = 0; row < height; row++)
    memory.copy(out + bytes(row * width), values + bytes(row * stride), bytes(width));
}

/** Writes the positions of `count` lattice samples. A loop in JavaScript is slow until it has been compiled. */
export function fillAxis(positions: usize, count: i32, phase: f64, first: f64, spacing: f64): void {
  for (let index = 0; index < count; index++)
    store<f32>(positions + bytes(index), (phase + (first + (index as f64)) * spacing) as f32);
}

/** Widens the four lanes of least and the four of greatest values at `bounds` to hold `count` values. */
export function widenBounds(bounds: usize, values: usize, count: i32): void {
  let low = v128.load(bounds);
  let high = v128.load(bounds, 16);
  for (let at: usize = 0; at < bytes(count); at += 16) {
    low = f32x4.pmin(low, v128.load(values + at));
    high = f32x4.pmax(high, v128.load(values + at));
  }
  v128.store(bounds, low);
  v128.store(bounds, high, 16);
}
