// The sine's series of math/trigonometry.ts, for the spectrum's kernel.
import { horner, plus, splat, times } from './simd';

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
