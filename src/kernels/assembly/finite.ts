// Finds and replaces NaN and infinities.
import { bytes, greatest, least, minus, splat } from './simd';

export function allFinite(values: usize, count: i32): bool {
  let seen = splat(0);
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const value = v128.load(values + at);
    seen = v128.or(seen, minus(value, value));
  }
  return !v128.any_true(seen);
}

/** NaN becomes 0, and an infinity the largest number of its sign. */
export function toFinite(out: usize, count: i32, values: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const value = v128.load(values + at);
    const number = v128.and(value, f32x4.eq(value, value));
    v128.store(out + at, least(greatest(number, splat(-f32.MAX_VALUE)), splat(f32.MAX_VALUE)));
  }
}
