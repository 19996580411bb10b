// Finds NaN and infinities.
import { bytes, minus, splat } from './simd';

export function allFinite(values: usize, count: i32): bool {
  let seen = splat(0);
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const value = v128.load(values + at);
    seen = v128.or(seen, minus(value, value));
  }
  return !v128.any_true(seen);
}
