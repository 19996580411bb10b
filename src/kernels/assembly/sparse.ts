// noise/sparse.ts to the bit, with each cell's impulses drawn once for all the neighbouring samples in it.
import {
  accumulate,
  axisHash,
  cellHash,
  firstOf,
  PRIME_X,
  PRIME_Y,
  secondOf,
  toLattice,
  UNIT,
} from './octave';
import { dot, greatest, horner, minus, plus, splat, times } from './simd';

// The order of SPARSE_KERNELS in noise/sparse.ts.
const BUMP = 0;
const SPOT = 1;

/** sin(2 pi turns), within 0.001. */
function wave(turns: v128): v128 {
  const t = minus(turns, f32x4.nearest(turns));
  const rough = times(t, horner(f32x4.abs(t), splat(-16), 8));
  return times(rough, horner(f32x4.abs(rough), splat(0.225), 0.775));
}

/** For each of up to 32 impulses in nine cells, five vectors: its place in its cell, its sign, and its direction. */
const IMPULSE_BYTES: usize = 80;

/** `turn` and `scatter` are in turns. */
function drawImpulses(
  work: usize,
  kernel: i32,
  column: v128,
  row: v128,
  impulses: i32,
  turn: f32,
  scatter: f32,
  seedX: i32,
  seedY: i32,
): void {
  for (let near = 0, at = work; near < 9; near++) {
    const hashX = axisHash(plus(column, splat(((near % 3) - 1) as f32)), PRIME_X, seedX);
    const cell = cellHash(hashX, axisHash(plus(row, splat((near / 3 - 1) as f32)), PRIME_Y, seedY));
    for (let impulse = 0; impulse < impulses; impulse++, at += IMPULSE_BYTES) {
      const place = cellHash(cell, i32x4.splat((impulse + 1) * PRIME_X));
      const hash = cellHash(place, i32x4.splat(PRIME_Y));
      v128.store(at, horner(firstOf(place), splat(UNIT / 2), ((near % 3) as f32) - 0.5));
      v128.store(at, horner(secondOf(place), splat(UNIT / 2), ((near / 3) as f32) - 0.5), 16);
      v128.store(at, times(firstOf(hash), splat(UNIT)), 32);
      if (kernel === BUMP) continue;
      const angle = horner(secondOf(hash), splat(scatter * UNIT), turn);
      v128.store(at, wave(angle), 48);
      v128.store(at, wave(plus(angle, splat(0.25))), 64);
    }
  }
}

/** `x` and `y` count from the middle cell's corner. `ratio` is a Gabor kernel's waves a cell, or a spot's length over its width. */
function sumImpulses(work: usize, kernel: i32, x: v128, y: v128, impulses: i32, ratio: f32, edge: f32): v128 {
  let total = splat(0);
  for (let at = work, end = work + 9 * (impulses as usize) * IMPULSE_BYTES; at < end; at += IMPULSE_BYTES) {
    const dx = minus(x, v128.load(at));
    const dy = minus(y, v128.load(at, 16));
    const squared = dot(dx, dx, dy, dy);
    const window = greatest(minus(splat(1), squared), splat(0));
    const sign = v128.load(at, 32);
    if (kernel === BUMP) {
      total = plus(total, times(times(sign, window), times(window, window)));
      continue;
    }
    if (!v128.any_true(window)) continue;
    const along = minus(times(dx, v128.load(at, 48)), times(dy, v128.load(at, 64)));
    if (kernel === SPOT) {
      const across = greatest(minus(squared, times(along, along)), splat(0));
      const inside = times(minus(window, times(across, splat(ratio * ratio - 1))), splat(1 / edge));
      const t = f32x4.pmin(greatest(inside, splat(0)), splat(1));
      total = plus(total, times(sign, times(times(t, t), horner(t, splat(-2), 3))));
    } else {
      const envelope = times(v128.or(v128.and(sign, splat(-0)), window), times(window, window));
      total = plus(total, times(wave(times(along, splat(ratio))), envelope));
    }
  }
  return total;
}

export function sparsePoints(
  sum: usize,
  xs: usize,
  ys: usize,
  length: usize,
  height: i32,
  work: usize,
  kernel: i32,
  impulses: i32,
  fractal: i32,
  seedX: i32,
  seedY: i32,
  ratio: f32,
  turn: f32,
  scatter: f32,
  edge: f32,
  gain: f32,
  cells: f32,
  frequency: f32,
  offsetX: f32,
  offsetY: f32,
  amplitude: f32,
): void {
  const cellsAcross = frequency * cells;
  let column = splat(0);
  let row = splat(0);
  for (let at: usize = 0; at < length * (height as usize); at += 16) {
    const x = toLattice(v128.load(xs + at), cellsAcross, offsetX);
    const y = toLattice(v128.load(ys + at), cellsAcross, offsetY);
    // Neighbouring samples mostly share a cell, and so its impulses.
    if (at === 0 || v128.any_true(v128.or(f32x4.ne(f32x4.floor(x), column), f32x4.ne(f32x4.floor(y), row)))) {
      column = f32x4.floor(x);
      row = f32x4.floor(y);
      drawImpulses(work, kernel, column, row, impulses, turn, scatter, seedX, seedY);
    }
    const east = minus(x, column);
    const south = minus(y, row);
    const total =
      kernel === BUMP
        ? sumImpulses(work, BUMP, east, south, impulses, 1, 1)
        : sumImpulses(work, kernel, east, south, impulses, ratio, edge);
    const noise = times(total, splat(gain));
    const square = times(noise, noise);
    const bent = f32x4.div(noise, f32x4.sqrt(f32x4.sqrt(horner(square, square, 1))));
    accumulate(sum + at, times(bent, splat(amplitude)), amplitude, fractal);
  }
}
