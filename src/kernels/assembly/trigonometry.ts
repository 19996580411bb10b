// Taylor series on a reduced range: within two float32 ulps, and the same in every engine.
import { greatest, highHalf, horner, joinHalves, least, minus, plus, splat, times } from './simd';

const HALF_PI: f64 = Math.PI / 2;
/** Added to a float64, leaves the nearest whole number in its low bits. */
const ROUNDER: f64 = 6755399441055744;

function quartersIn(x: v128): v128 {
  return f64x2.add(f64x2.mul(x, f64x2.splat(1 / HALF_PI)), f64x2.splat(ROUNDER));
}

function beyondQuarters(x: v128, quarters: v128): v128 {
  return f64x2.sub(x, f64x2.mul(f64x2.sub(quarters, f64x2.splat(ROUNDER)), f64x2.splat(HALF_PI)));
}

/** sin(x + shift * pi / 2). Quarter turns come off in float64, since programmes feed it huge numbers. */
export function sine(x: v128, shift: i32): v128 {
  const low = f64x2.promote_low_f32x4(x);
  const high = f64x2.promote_low_f32x4(highHalf(x));
  const quarter = i32x4.add(i32x4.shuffle(quartersIn(low), quartersIn(high), 0, 2, 4, 6), i32x4.splat(shift));
  const rest = joinHalves(beyondQuarters(low, quartersIn(low)), beyondQuarters(high, quartersIn(high)));
  return sineOfQuarters(quarter, least(greatest(rest, splat(-0.8)), splat(0.8)));
}

/** sin(quarter * pi / 2 + r), for a whole `quarter` and r within ±pi / 4. */
export function sineOfQuarters(quarter: v128, r: v128): v128 {
  const square = times(r, r);
  const odd = horner(
    horner(horner(splat(1.0 / 362880), square, -1.0 / 5040), square, 1.0 / 120),
    square,
    -1.0 / 6,
  );
  const even = horner(horner(horner(splat(1.0 / 40320), square, -1.0 / 720), square, 1.0 / 24), square, -0.5);
  const isOdd = i32x4.shr_s(i32x4.shl(quarter, 31), 31);
  const value = v128.bitselect(horner(even, square, 1), plus(r, times(times(odd, square), r)), isOdd);
  return v128.xor(value, i32x4.shl(i32x4.shr_u(quarter, 1), 31));
}

export function arcTangent(x: v128): v128 {
  const size = f32x4.abs(x);
  const steep = f32x4.gt(size, splat(1));
  const ratio = f32x4.div(least(size, splat(1)), greatest(size, splat(1)));
  // Beyond tan(pi / 8), measure from the diagonal.
  const turned = f32x4.gt(ratio, splat(0.41421356));
  const t = v128.bitselect(f32x4.div(minus(ratio, splat(1)), plus(ratio, splat(1))), ratio, turned);
  const square = times(t, t);
  let sum = horner(horner(horner(splat(-1.0 / 15), square, 1.0 / 13), square, -1.0 / 11), square, 1.0 / 9);
  sum = horner(horner(horner(sum, square, -1.0 / 7), square, 1.0 / 5), square, -1.0 / 3);
  const angle = plus(plus(t, times(times(sum, square), t)), v128.and(splat((HALF_PI / 2) as f32), turned));
  return v128.or(v128.bitselect(minus(splat(HALF_PI as f32), angle), angle, steep), v128.xor(x, size));
}
