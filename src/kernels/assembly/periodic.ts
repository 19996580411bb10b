// Lattice noises that repeat from one side of the world to the other: cells are hashed by their place in the period.
import { blendRows, fade, PERLIN } from './lattice';
import {
  accumulate,
  amplitudeOf,
  axisHash,
  cellHash,
  firstOf,
  PRIME_X,
  PRIME_Y,
  slopeX,
  slopeY,
  toLattice,
  UNIT,
} from './octave';
import { bytes, dot, greatest, minus, plus, splat, times } from './simd';

function wrappedHash(cell: v128, period: f32, prime: i32, seed: i32): v128 {
  const turns = f32x4.floor(f32x4.div(plus(cell, splat(0.25)), splat(period)));
  return axisHash(minus(cell, times(turns, splat(period))), prime, seed);
}

function rowHeight(west: v128, east: v128, row: v128, tx: v128, wx: v128, basis: i32): v128 {
  const rest = minus(splat(1), wx);
  if (basis !== PERLIN) return dot(firstOf(cellHash(west, row)), rest, firstOf(cellHash(east, row)), wx);
  return dot(slopeX(west, row), times(tx, rest), slopeX(east, row), times(minus(tx, splat(1)), wx));
}

/** As latticePoints, with the frequency rounded to whole cells. */
export function periodicLatticePoints(
  basis: i32,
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
  const period = max<f32>(1, nearest(frequency));
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const x = toLattice(inWorld(v128.load(xs + at)), period, offsetX);
    const y = toLattice(inWorld(v128.load(ys + at)), period, offsetY);
    const tx = minus(x, f32x4.floor(x));
    const ty = minus(y, f32x4.floor(y));
    const wx = fade(tx, basis);
    const west = wrappedHash(f32x4.floor(x), period, PRIME_X, seedX);
    const east = wrappedHash(plus(f32x4.floor(x), splat(1)), period, PRIME_X, seedX);
    const north = wrappedHash(f32x4.floor(y), period, PRIME_Y, seedY);
    const south = wrappedHash(plus(f32x4.floor(y), splat(1)), period, PRIME_Y, seedY);
    const noise = blendRows(
      rowHeight(west, east, north, tx, wx, basis),
      rowHeight(west, east, south, tx, wx, basis),
      dot(slopeY(west, north), minus(splat(1), wx), slopeY(east, north), wx),
      dot(slopeY(west, south), minus(splat(1), wx), slopeY(east, south), wx),
      ty,
      fade(ty, basis),
      amplitude,
      basis,
    );
    accumulate(sum + at, noise, amplitude, fractal);
  }
}

/** So that opposite edges agree to the bit. */
function inWorld(position: v128): v128 {
  return minus(position, f32x4.floor(position));
}

/** Simplex noise on rows of triangles, each row half a cell along from the last, which can repeat on both axes. */
export function periodicSimplexPoints(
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
  // As dense as the skewed lattice, with an even number of rows.
  const columns = max<f32>(1, nearest(frequency * 1.2247));
  const rows = max<f32>(2, nearest(frequency * 0.7071) * 2);
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const x = toLattice(inWorld(v128.load(xs + at)), columns, offsetX);
    const y = toLattice(inWorld(v128.load(ys + at)), rows, offsetY);
    let total = splat(0);
    for (let corner = 0; corner < 4; corner++) {
      const row = plus(f32x4.floor(y), splat((corner >> 1) as f32));
      const shifted = minus(x, inWorld(times(row, splat(0.5))));
      const column = plus(f32x4.floor(shifted), splat((corner & 1) as f32));
      const dx = times(minus(shifted, column), splat(0.8165));
      const dy = times(minus(y, row), splat(0.7071));
      const u = wrappedHash(column, columns, PRIME_X, seedX);
      const v = wrappedHash(row, rows, PRIME_Y, seedY);
      const falloff = greatest(minus(splat(0.5), dot(dx, dx, dy, dy)), splat(0));
      const square = times(falloff, falloff);
      total = plus(total, times(times(square, square), dot(slopeX(u, v), dx, slopeY(u, v), dy)));
    }
    accumulate(sum + at, times(total, splat(70 * UNIT * amplitude)), amplitude, fractal);
  }
}
