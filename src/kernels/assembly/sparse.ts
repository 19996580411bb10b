// Sparse convolution: a few kernels of random sign at random places in each lattice cell, none wider than a cell.
import {
  accumulate,
  amplitudeOf,
  axisHash,
  cellHash,
  firstOf,
  PRIME_X,
  PRIME_Y,
  secondOf,
  toLattice,
  UNIT,
} from './octave';
import { bytes, dot, greatest, horner, minus, plus, splat, times } from './simd';

// The order of SPARSE_KERNELS in noise/bases.ts.
const BUMP = 0;
const SPOT = 1;

/** sin(2 pi turns), within 0.001. */
function wave(turns: v128): v128 {
  const t = minus(turns, f32x4.nearest(turns));
  const rough = times(t, horner(f32x4.abs(t), splat(-16), 8));
  return times(rough, horner(f32x4.abs(rough), splat(0.225), 0.775));
}

/** `shape` is a Gabor kernel's waves a cell, or a spot's length over its width. `turn` and `scatter` are in turns. */
function kernelAt(
  kernel: i32,
  dx: v128,
  dy: v128,
  hash: v128,
  shape: f32,
  turn: f32,
  scatter: f32,
  edge: f32,
): v128 {
  const squared = dot(dx, dx, dy, dy);
  const window = greatest(minus(splat(1), squared), splat(0));
  const sign = times(firstOf(hash), splat(UNIT));
  if (kernel === BUMP) return times(times(sign, window), times(window, window));
  const angle = horner(secondOf(hash), splat(scatter * UNIT), turn);
  const along = minus(times(dx, wave(angle)), times(dy, wave(plus(angle, splat(0.25)))));
  if (kernel !== SPOT)
    return times(
      wave(horner(along, splat(shape), 0)),
      times(v128.or(v128.and(sign, splat(-0)), window), times(window, window)),
    );
  const across = greatest(minus(squared, times(along, along)), splat(0));
  const inside = times(
    minus(minus(splat(1), squared), times(across, splat(shape * shape - 1))),
    splat(1 / edge),
  );
  const t = f32x4.pmin(greatest(inside, splat(0)), splat(1));
  return times(sign, times(times(t, t), horner(t, splat(-2), 3)));
}

function sumKernels(
  kernel: i32,
  x: v128,
  y: v128,
  impulses: i32,
  shape: f32,
  turn: f32,
  scatter: f32,
  edge: f32,
  seedX: i32,
  seedY: i32,
): v128 {
  let total = splat(0);
  for (let near = 0; near < 9; near++) {
    const cellX = plus(f32x4.floor(x), splat(((near % 3) - 1) as f32));
    const cellY = plus(f32x4.floor(y), splat((near / 3 - 1) as f32));
    const fromX = minus(minus(x, cellX), splat(0.5));
    const fromY = minus(minus(y, cellY), splat(0.5));
    const cell = cellHash(axisHash(cellX, PRIME_X, seedX), axisHash(cellY, PRIME_Y, seedY));
    for (let impulse = 0; impulse < impulses; impulse++) {
      const place = cellHash(cell, i32x4.splat((impulse + 1) * PRIME_X));
      const dx = minus(fromX, times(firstOf(place), splat(UNIT / 2)));
      const dy = minus(fromY, times(secondOf(place), splat(UNIT / 2)));
      if (!v128.any_true(f32x4.lt(dot(dx, dx, dy, dy), splat(1)))) continue;
      total = plus(
        total,
        kernelAt(kernel, dx, dy, cellHash(place, i32x4.splat(PRIME_Y)), shape, turn, scatter, edge),
      );
    }
  }
  return total;
}

/** Adds one octave at any positions. `gain` brings the sum's deviation to about 0.4, and the rare rest is bent into ±1. */
export function sparsePoints(
  kernel: i32,
  impulses: i32,
  shape: f32,
  turn: f32,
  scatter: f32,
  edge: f32,
  gain: f32,
  cells: f32,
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
    const x = toLattice(v128.load(xs + at), frequency * cells, offsetX);
    const y = toLattice(v128.load(ys + at), frequency * cells, offsetY);
    const noise = times(
      sumKernels(kernel, x, y, impulses, shape, turn, scatter, edge, seedX, seedY),
      splat(gain),
    );
    const square = times(noise, noise);
    const bent = f32x4.div(noise, f32x4.sqrt(f32x4.sqrt(horner(square, square, 1))));
    accumulate(sum + at, times(bent, splat(amplitude)), amplitude, fractal);
  }
}
