// Wavelet noise: a periodic table of coefficients, read as a quadratic B-spline. noise/wavelet.ts makes the table.
import { accumulate, amplitudeOf, STAGE } from './octave';
import { bytes, horner, minus, plus, splat, times } from './simd';

const PERIOD = 128;
/** Rows repeat their first samples, and the table its first rows, so that no read wraps. */
const STRIDE = PERIOD + 4;

/** The three weights, and a zero. */
function weights(t: f32): v128 {
  const at = splat(t);
  return plus(times(plus(times(f32x4(0.5, -1, 0.5, 0), at), f32x4(-1, 1, 0, 0)), at), f32x4(0.5, 0.5, 0, 0));
}

/** Adds one octave at any positions. A cycle spans two coefficients, and the seeds choose where in the table it starts. */
export function waveletPoints(
  coefficients: usize,
  sum: usize,
  xs: usize,
  ys: usize,
  count: i32,
  frequency: f32,
  offsetX: f32,
  offsetY: f32,
  seedX: i32,
  seedY: i32,
  weight: f32,
  fractal: i32,
): void {
  const amplitude = amplitudeOf(weight, fractal);
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const x = horner(v128.load(xs + at), splat(2 * frequency), offsetX);
    const y = horner(v128.load(ys + at), splat(2 * frequency), offsetY);
    const column = v128.and(
      i32x4.add(plus(f32x4.floor(x), splat(12582912)), i32x4.splat(seedX)),
      i32x4.splat(PERIOD - 1),
    );
    const row = v128.and(
      i32x4.add(plus(f32x4.floor(y), splat(12582912)), i32x4.splat(seedY)),
      i32x4.splat(PERIOD - 1),
    );
    v128.store(STAGE, i32x4.shl(i32x4.add(i32x4.mul(row, i32x4.splat(STRIDE)), column), 2));
    v128.store(STAGE, minus(x, f32x4.floor(x)), 16);
    v128.store(STAGE, minus(y, f32x4.floor(y)), 32);
    for (let lane = STAGE; lane < STAGE + 16; lane += 4) {
      const first = coefficients + load<u32>(lane);
      const down = weights(load<f32>(lane, 32));
      const north = times(v128.load(first), f32x4.shuffle(down, down, 0, 0, 0, 0));
      const middle = times(v128.load(first, 4 * STRIDE), f32x4.shuffle(down, down, 1, 1, 1, 1));
      const south = times(v128.load(first, 8 * STRIDE), f32x4.shuffle(down, down, 2, 2, 2, 2));
      const terms = times(plus(plus(north, middle), south), weights(load<f32>(lane, 16)));
      store<f32>(
        lane,
        f32x4.extract_lane(terms, 0) + f32x4.extract_lane(terms, 1) + f32x4.extract_lane(terms, 2),
        48,
      );
    }
    accumulate(sum + at, times(v128.load(STAGE, 48), splat(amplitude)), amplitude, fractal);
  }
}
