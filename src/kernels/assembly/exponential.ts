// Logarithm and exponential as series in two float64 lanes: good to 1e-11, so that a float32 result is rounded
// right all but rarely, and the same in every engine, which Math.pow is not.

function horner(sum: v128, x: v128, term: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(term));
}

/** For x > 0. With m in 0.71..1.41 and t = (m - 1) / (m + 1), ln m = 2 (t + t^3 / 3 + t^5 / 5 + ...). */
export function naturalLog(x: v128): v128 {
  // Subtracting the bits of sqrt(1/2) leaves the exponent, here biased by 1024 to keep it positive.
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.splat(0x4000000000000000 - 0x3fe6a09e667f3bcd)), 52);
  const mantissa = i64x2.sub(x, i64x2.shl(i64x2.sub(biased, i64x2.splat(1024)), 52));
  const exponent = f64x2.sub(
    v128.or(biased, f64x2.splat(4503599627370496)),
    f64x2.splat(4503599627370496 + 1024),
  );
  const t = f64x2.div(f64x2.sub(mantissa, f64x2.splat(1)), f64x2.add(mantissa, f64x2.splat(1)));
  const square = f64x2.mul(t, t);
  let sum = horner(f64x2.splat(2.0 / 13), square, 2.0 / 11);
  sum = horner(horner(sum, square, 2.0 / 9), square, 2.0 / 7);
  sum = horner(horner(horner(sum, square, 2.0 / 5), square, 2.0 / 3), square, 2);
  return f64x2.add(f64x2.mul(exponent, f64x2.splat(Math.LN2)), f64x2.mul(sum, t));
}

/** Saturates at e^±200, beyond float32's range. With x = k ln 2 + r, e^x = 2^k (1 + r + r^2 / 2! + ...). */
export function exponential(x: v128): v128 {
  const bounded = f64x2.pmin(f64x2.pmax(x, f64x2.splat(-200)), f64x2.splat(200));
  const k = f64x2.nearest(f64x2.mul(bounded, f64x2.splat(Math.LOG2E)));
  const r = f64x2.sub(bounded, f64x2.mul(k, f64x2.splat(Math.LN2)));
  let sum = horner(horner(f64x2.splat(1.0 / 362880), r, 1.0 / 40320), r, 1.0 / 5040);
  sum = horner(horner(horner(sum, r, 1.0 / 720), r, 1.0 / 120), r, 1.0 / 24);
  sum = horner(horner(horner(horner(sum, r, 1.0 / 6), r, 0.5), r, 1), r, 1);
  return f64x2.mul(sum, i64x2.shl(f64x2.add(k, f64x2.splat(4503599627370496 + 1023)), 52));
}
