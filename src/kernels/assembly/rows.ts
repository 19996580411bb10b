import { bytes } from './simd';

/** Closes up rows that were padded to `stride`. `out` may be `values`. */
export function packRows(out: usize, values: usize, width: i32, height: i32, stride: i32): void {
  for (let row = 0; row < height; row++)
    memory.copy(out + bytes(row * width), values + bytes(row * stride), bytes(width));
}

/** Writes the positions of `count` lattice samples. A loop in JavaScript is slow until it has been compiled. */
export function fillAxis(positions: usize, count: i32, phase: f64, first: f64, step: f64): void {
  for (let index = 0; index < count; index++)
    store<f32>(positions + bytes(index), (phase + (first + (index as f64)) * step) as f32);
}
