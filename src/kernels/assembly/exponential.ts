// The logarithm and exponential of math/exponential.ts, for the spectrum's kernel.
import { greatest, horner, least, minus, plus, splat, times } from './simd';

/** Of the magnitude; 0 for 0. */
export function logOf(x: v128): v128 {
  // Subnormal numbers have no exponent to read until they are scaled up.
  const tiny = f32x4.lt(f32x4.abs(x), splat(1e-30));
  const size = times(f32x4.abs(x), plus(splat(1), v128.and(tiny, splat(4294967296))));
  const exponent = i32x4.shr_s(i32x4.sub(size, i32x4.splat(0x3f3504f3)), 23);
  const mantissa = i32x4.sub(size, i32x4.shl(exponent, 23));
  const t = f32x4.div(minus(mantissa, splat(1)), plus(mantissa, splat(1)));
  const square = times(t, t);
  const sum = horner(
    horner(horner(horner(splat(2.0 / 9), square, 2.0 / 7), square, 2.0 / 5), square, 2.0 / 3),
    square,
    2,
  );
  const doublings = minus(f32x4.convert_i32x4_s(exponent), v128.and(tiny, splat(32)));
  return v128.and(plus(times(doublings, splat(Math.LN2 as f32)), times(sum, t)), f32x4.ne(x, splat(0)));
}

/** 0 below e^-86, since subnormal results are slow to work with. */
export function expOf(x: v128): v128 {
  const bounded = least(greatest(x, splat(-86)), splat(89));
  const k = f32x4.nearest(times(bounded, splat(Math.LOG2E as f32)));
  // ln 2 in two parts, the first so short that its product is exact.
  const r = minus(
    minus(bounded, times(k, splat(0.693359375))),
    times(k, splat((Math.LN2 - 0.693359375) as f32)),
  );
  let sum = horner(horner(horner(splat(2.0 / 5040), r, 2.0 / 720), r, 2.0 / 120), r, 2.0 / 24);
  sum = horner(horner(horner(horner(sum, r, 2.0 / 6), r, 1), r, 2), r, 2);
  // Twice the series times 2^(k - 1), since 2^128 is no float32.
  return v128.and(times(sum, i32x4.shl(plus(k, splat(12582912 + 126)), 23)), f32x4.ge(x, splat(-86)));
}
