// The random coefficients of spectral synthesis.
import { expOf, logOf } from './exponential';
import { axisHash, cellHash, firstOf, PRIME_X, PRIME_Y, UNIT } from './octave';
import { bytes, dot, greatest, least, minus, plus, splat, times } from './simd';
import { sineOfQuarters } from './trigonometry';

/**
 * One row of a random spectrum: Gaussian coefficients (Box and Muller) of amplitude 1 / f^exponent, with no constant
 * term. Each is hashed from its frequency, so a larger grid only adds finer waves. `weights` is room for one row.
 */
export function randomSpectrum(
  real: usize,
  imaginary: usize,
  side: i32,
  row: i32,
  exponent: f32,
  seedX: i32,
  seedY: i32,
  weights: usize,
): void {
  const ky = splat(row as f32);
  // Only half the plane is filled, but its first and last rows hold each wave twice.
  const share = splat(row === 0 || 2 * row === side ? 1 : 2);
  for (let column = 0; 2 * column <= side; column += 4) {
    const kx = plus(splat(column as f32), f32x4(0, 1, 2, 3));
    v128.store(weights + bytes(column), times(logOf(dot(kx, kx, ky, ky)), splat(-exponent)));
  }
  for (let at: usize = 0; at <= bytes(side / 2); at += 16)
    v128.store(weights + at, times(expOf(v128.load(weights + at)), share));
  if (row === 0) store<f32>(weights, 0);
  for (let column = side / 2 + 1; column < side; column++)
    store<f32>(weights + bytes(column), load<f32>(weights + bytes(side - column)));

  // Three short loops, as in octave.ts; the row itself holds what passes between them.
  const hashY = axisHash(ky, PRIME_Y, seedY);
  for (let column = 0; column < side; column += 4) {
    const index = plus(splat(column as f32), f32x4(0, 1, 2, 3));
    const kx = plus(index, v128.and(splat(-side as f32), f32x4.gt(index, splat((side / 2) as f32))));
    const hash = cellHash(axisHash(kx, PRIME_X, seedX), hashY);
    v128.store(
      real + bytes(column),
      times(plus(f32x4.convert_i32x4_s(i32x4.shr_u(hash, 9)), splat(0.5)), splat(1.0 / 8388608)),
    );
    // In quarter turns. Half a sample's turn keeps the middle of the world in place on every grid.
    v128.store(
      imaginary + bytes(column),
      dot(firstOf(cellHash(hash, hashY)), splat(2 * UNIT), plus(kx, ky), splat(-2 / (side as f32))),
    );
  }
  for (let at: usize = 0; at < bytes(side); at += 16) {
    v128.store(real + at, f32x4.sqrt(times(f32x4.abs(logOf(v128.load(real + at))), v128.load(weights + at))));
  }
  for (let column = 0; column < side; column += 4) {
    const size = v128.load(real + bytes(column));
    const quarters = v128.load(imaginary + bytes(column));
    const quarter = plus(quarters, splat(12582912));
    const rest = times(minus(quarters, minus(quarter, splat(12582912))), splat((Math.PI / 2) as f32));
    v128.store(real + bytes(column), times(size, sineOfQuarters(i32x4.add(quarter, i32x4.splat(1)), rest)));
    v128.store(imaginary + bytes(column), times(size, sineOfQuarters(quarter, rest)));
  }
}

/** Scales `count` values in place so that they span 0..1, or makes them 0 if all are equal. */
export function stretchToUnit(values: usize, count: i32): void {
  // The padding repeats a value, so that it widens no bound.
  for (let index = count; index < count + 3; index++) store<f32>(values + bytes(index), load<f32>(values));
  let low = v128.load(values);
  let high = low;
  for (let at: usize = 0; at < bytes(count); at += 16) {
    low = least(low, v128.load(values + at));
    high = greatest(high, v128.load(values + at));
  }
  low = least(low, f32x4.shuffle(low, low, 2, 3, 0, 1));
  low = least(low, f32x4.shuffle(low, low, 1, 0, 3, 2));
  high = greatest(high, f32x4.shuffle(high, high, 2, 3, 0, 1));
  const span = minus(greatest(high, f32x4.shuffle(high, high, 1, 0, 3, 2)), low);
  const spans = f32x4.gt(span, splat(0));
  for (let at: usize = 0; at < bytes(count); at += 16)
    v128.store(values + at, v128.and(f32x4.div(minus(v128.load(values + at), low), span), spans));
}
