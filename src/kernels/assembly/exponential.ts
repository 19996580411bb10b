// Logarithm and exponential as series, which are the same in every engine where Math's are not. The precise ones
// work in two float64 lanes and are good to 1e-11, so that a power made of them is rounded right all but rarely.
// The others work in four float32 lanes, and are within a few ulps of the true value.
import { greatest, horner, least, minus, plus, splat, times } from './simd';

function horner64(sum: v128, x: v128, term: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(term));
}

/** For x > 0. With m in 0.71..1.41 and t = (m - 1) / (m + 1), ln m = 2 (t + t^3 / 3 + t^5 / 5 + ...). */
export function preciseLog(x: v128): v128 {
  // Subtracting the bits of sqrt(1/2) leaves the exponent, here biased by 1024 to keep it positive.
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.splat(0x4000000000000000 - 0x3fe6a09e667f3bcd)), 52);
  const mantissa = i64x2.sub(x, i64x2.shl(i64x2.sub(biased, i64x2.splat(1024)), 52));
  const exponent = f64x2.sub(
    v128.or(biased, f64x2.splat(4503599627370496)),
    f64x2.splat(4503599627370496 + 1024),
  );
  const t = f64x2.div(f64x2.sub(mantissa, f64x2.splat(1)), f64x2.add(mantissa, f64x2.splat(1)));
  const square = f64x2.mul(t, t);
  let sum = horner64(f64x2.splat(2.0 / 13), square, 2.0 / 11);
  sum = horner64(horner64(sum, square, 2.0 / 9), square, 2.0 / 7);
  sum = horner64(horner64(horner64(sum, square, 2.0 / 5), square, 2.0 / 3), square, 2);
  return f64x2.add(f64x2.mul(exponent, f64x2.splat(Math.LN2)), f64x2.mul(sum, t));
}

/** Saturates at e^±200, beyond float32's range. With x = k ln 2 + r, e^x = 2^k (1 + r + r^2 / 2! + ...). */
export function preciseExp(x: v128): v128 {
  const bounded = f64x2.pmin(f64x2.pmax(x, f64x2.splat(-200)), f64x2.splat(200));
  const k = f64x2.nearest(f64x2.mul(bounded, f64x2.splat(Math.LOG2E)));
  const r = f64x2.sub(bounded, f64x2.mul(k, f64x2.splat(Math.LN2)));
  let sum = horner64(horner64(f64x2.splat(1.0 / 362880), r, 1.0 / 40320), r, 1.0 / 5040);
  sum = horner64(horner64(horner64(sum, r, 1.0 / 720), r, 1.0 / 120), r, 1.0 / 24);
  sum = horner64(horner64(horner64(horner64(sum, r, 1.0 / 6), r, 0.5), r, 1), r, 1);
  return f64x2.mul(sum, i64x2.shl(f64x2.add(k, f64x2.splat(4503599627370496 + 1023)), 52));
}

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
