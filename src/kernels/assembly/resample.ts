// The two halves of sampling/resample.ts on a grid, in float64 and in the same order as at a single position.
import { bytes, highHalf, joinHalves } from './simd';

function weighted(a: v128, b: v128, c: v128, d: v128, wa: v128, wb: v128, wc: v128, wd: v128): v128 {
  return f64x2.add(
    f64x2.add(f64x2.add(f64x2.mul(a, wa), f64x2.mul(b, wb)), f64x2.mul(c, wc)),
    f64x2.mul(d, wd),
  );
}

/** `starts` has each column's first tap in `row`. `weights` has two columns' first weights, then their second, and so on. */
export function interpolateRow(line: usize, count: i32, row: usize, starts: usize, weights: usize): void {
  for (let at: usize = 0; at < bytes(count); at += 8, weights += 64) {
    const left = v128.load(row + bytes(load<i32>(starts + at)));
    const right = v128.load(row + bytes(load<i32>(starts + at, 4)));
    const near = f32x4.shuffle(left, right, 0, 4, 1, 5);
    const far = f32x4.shuffle(left, right, 2, 6, 3, 7);
    const sum = weighted(
      f64x2.promote_low_f32x4(near),
      f64x2.promote_low_f32x4(highHalf(near)),
      f64x2.promote_low_f32x4(far),
      f64x2.promote_low_f32x4(highHalf(far)),
      v128.load(weights),
      v128.load(weights, 16),
      v128.load(weights, 32),
      v128.load(weights, 48),
    );
    v128.store(line + 2 * at, sum);
  }
}

function blendPair(
  at: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  wa: v128,
  wb: v128,
  wc: v128,
  wd: v128,
): v128 {
  return weighted(v128.load(a + at), v128.load(b + at), v128.load(c + at), v128.load(d + at), wa, wb, wc, wd);
}

/** Blends four lines of float64 into a row of float32. */
export function blendLines(
  out: usize,
  count: i32,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  weightA: f64,
  weightB: f64,
  weightC: f64,
  weightD: f64,
): void {
  const wa = f64x2.splat(weightA);
  const wb = f64x2.splat(weightB);
  const wc = f64x2.splat(weightC);
  const wd = f64x2.splat(weightD);
  for (let at: usize = 0; at < bytes(count); at += 16)
    v128.store(
      out + at,
      joinHalves(
        blendPair(2 * at, a, b, c, d, wa, wb, wc, wd),
        blendPair(2 * at + 16, a, b, c, d, wa, wb, wc, wd),
      ),
    );
}
