// The grid path of noise/worley.ts, with which it agrees to the bit.
import {
  accumulate,
  axisHash,
  cellHash,
  firstOf,
  nextCell,
  PRIME_X,
  PRIME_Y,
  secondOf,
  toLattice,
  UNIT,
} from './octave';
import { greatest, least, minus, plus, splat, times } from './simd';

// The orders of WORLEY_DISTANCES and WORLEY_FEATURES in noise/worley.ts.
const EUCLIDEAN = 0;
const MANHATTAN = 1;
const CHEBYSHEV = 2;
const F1 = 0;
const F2 = 1;
const CELL = 3;

/** Distances are kept in units of 2^-32 cells, in which a hash is a point's offset from its cell's centre. */
const CELL_WIDTH: f32 = 4294967296;

/** What one axis adds to a distance. Euclidean distances stay squared until the end. */
function axisTerm(centre: v128, offset: v128, metric: i32): v128 {
  const delta = plus(centre, offset);
  return metric === EUCLIDEAN ? times(delta, delta) : f32x4.abs(delta);
}

function toCentre(cells: i32, from: v128): v128 {
  return minus(splat((cells as f32) * CELL_WIDTH), from);
}

function join(xTerm: v128, centreY: v128, offsetY: v128, metric: i32): v128 {
  const yTerm = axisTerm(centreY, offsetY, metric);
  return metric === CHEBYSHEV ? greatest(xTerm, yTerm) : plus(xTerm, yTerm);
}

function toPoint(hash: v128, centreX: v128, centreY: v128, metric: i32): v128 {
  return join(axisTerm(centreX, firstOf(hash), metric), centreY, secondOf(hash), metric);
}

function nearer(hash: v128, distance: v128, other: v128, otherDistance: v128): v128 {
  return v128.bitselect(hash, other, f32x4.lt(distance, otherDistance));
}

/** Scales to 0..2 by the farthest that the second nearest point can be. */
function toRange(measured: v128, metric: i32): v128 {
  if (metric === EUCLIDEAN) return times(f32x4.sqrt(measured), splat(UNIT / 1.5811388));
  return times(measured, splat(metric === MANHATTAN ? UNIT / 2 : UNIT / 1.5));
}

/** Bytes that hold one lattice row for four samples: an x term and a y offset, for each of three points. */
const ROW_BYTES: usize = 96;

function storeRow(metric: i32, address: usize, hashX: v128, hashY: v128, tx: v128): void {
  const west = cellHash(nextCell(hashX, -PRIME_X), hashY);
  const middle = cellHash(hashX, hashY);
  const east = cellHash(nextCell(hashX, PRIME_X), hashY);
  v128.store(address, axisTerm(toCentre(-1, tx), firstOf(west), metric));
  v128.store(address, secondOf(west), 16);
  v128.store(address, axisTerm(toCentre(0, tx), firstOf(middle), metric), 32);
  v128.store(address, secondOf(middle), 48);
  v128.store(address, axisTerm(toCentre(1, tx), firstOf(east), metric), 64);
  v128.store(address, secondOf(east), 80);
}

function toStored(address: usize, dy: v128, metric: i32): v128 {
  return join(v128.load(address), dy, v128.load(address, 16), metric);
}

function nearestIn(row: usize, dy: v128, metric: i32): v128 {
  return least(
    least(toStored(row, dy, metric), toStored(row + 32, dy, metric)),
    toStored(row + 64, dy, metric),
  );
}

/** The noise, in -1..1, at (tx, ty) from the centre of a cell, given its axis hashes and three stored rows. */
function search(
  metric: i32,
  feature: i32,
  north: usize,
  level: usize,
  south: usize,
  hashX: v128,
  hashY: v128,
  tx: v128,
  ty: v128,
): v128 {
  let first = splat(f32.MAX_VALUE);
  let second = first;
  let owner = first;
  if (feature === F1) {
    first = least(
      least(nearestIn(north, toCentre(-1, ty), metric), nearestIn(level, toCentre(0, ty), metric)),
      nearestIn(south, toCentre(1, ty), metric),
    );
  } else {
    for (let row = -1; row <= 1; row++) {
      const address = row < 0 ? north : row > 0 ? south : level;
      const dy = toCentre(row, ty);
      const a = toStored(address, dy, metric);
      const b = toStored(address + 32, dy, metric);
      const c = toStored(address + 64, dy, metric);
      const ab = least(a, b);
      const nearest = least(ab, c);
      if (feature === CELL) {
        const column = nearer(
          nearer(nextCell(hashX, -PRIME_X), a, hashX, b),
          ab,
          nextCell(hashX, PRIME_X),
          c,
        );
        owner = nearer(cellHash(column, nextCell(hashY, row * PRIME_Y)), nearest, owner, first);
      }
      const median = greatest(ab, least(greatest(a, b), c));
      second = least(least(second, median), greatest(first, nearest));
      first = least(first, nearest);
    }
  }

  // Now and then a point two cells away is nearer, and missing it would leave a cliff. None further can be.
  const clear = minus(splat(1.5 * CELL_WIDTH), greatest(f32x4.abs(tx), f32x4.abs(ty)));
  const needed = feature === F1 || feature === CELL ? first : second;
  if (v128.any_true(f32x4.gt(needed, metric === EUCLIDEAN ? times(clear, clear) : clear))) {
    for (let row = -2; row <= 2; row++) {
      for (let column = -2; column <= 2; column += abs(row) === 2 ? 1 : 4) {
        const hash = cellHash(nextCell(hashX, column * PRIME_X), nextCell(hashY, row * PRIME_Y));
        const distance = toPoint(hash, toCentre(column, tx), toCentre(row, ty), metric);
        owner = nearer(hash, distance, owner, first);
        second = least(second, greatest(first, distance));
        first = least(first, distance);
      }
    }
  }

  if (feature === CELL) return times(firstOf(cellHash(owner, i32x4.splat(PRIME_X))), splat(UNIT));
  if (feature === F1) return minus(toRange(first, metric), splat(1));
  if (feature === F2) return minus(toRange(second, metric), splat(1));
  return minus(minus(toRange(second, metric), toRange(first, metric)), splat(1));
}

function fromCentre(position: v128): v128 {
  return times(minus(minus(position, f32x4.floor(position)), splat(0.5)), splat(CELL_WIDTH));
}

/** Goes down four columns at a time, and keeps the points of a lattice row for all the samples near it. */
function grid(
  metric: i32,
  feature: i32,
  sum: usize,
  xs: usize,
  ys: usize,
  length: usize,
  height: i32,
  work: usize,
  frequency: f32,
  offsetX: f32,
  offsetY: f32,
  seedX: i32,
  seedY: i32,
  amplitude: f32,
  fractal: i32,
): void {
  const rows = work + 3 * ROW_BYTES;
  for (let row = 0; row < height; row++) {
    const y = toLattice(v128.load(ys + 16 * row), frequency, offsetY);
    v128.store(rows + 32 * row, axisHash(f32x4.floor(y), PRIME_Y, seedY));
    v128.store(rows + 32 * row, fromCentre(y), 16);
  }
  for (let at: usize = 0; at < length; at += 16) {
    const x = toLattice(v128.load(xs + at), frequency, offsetX);
    const hashX = axisHash(f32x4.floor(x), PRIME_X, seedX);
    const tx = fromCentre(x);
    let north = work;
    let level = work + ROW_BYTES;
    let south = work + 2 * ROW_BYTES;
    let held: i32 = 0;
    for (let row = 0; row < height; row++) {
      const wanted = load<i32>(rows + 32 * row);
      if (row === 0 || wanted !== held) {
        for (let next = row > 0 && wanted === held + PRIME_Y ? 1 : -1; next <= 1; next++) {
          const spare = north;
          north = level;
          level = south;
          south = spare;
          storeRow(metric, south, hashX, i32x4.splat(wanted + next * PRIME_Y), tx);
        }
        held = wanted;
      }
      const ty = v128.load(rows + 32 * row, 16);
      const noise = search(metric, feature, north, level, south, hashX, i32x4.splat(wanted), tx, ty);
      accumulate(sum + (row as usize) * length + at, times(noise, splat(amplitude)), amplitude, fractal);
    }
  }
}

export function worleyGrid(
  sum: usize,
  xs: usize,
  ys: usize,
  length: usize,
  height: i32,
  work: usize,
  metric: i32,
  feature: i32,
  fractal: i32,
  seedX: i32,
  seedY: i32,
  frequency: f32,
  offsetX: f32,
  offsetY: f32,
  amplitude: f32,
): void {
  // The commonest case gets loops of its own; the rest share ones that branch.
  if (metric === EUCLIDEAN && feature === F1)
    grid(
      EUCLIDEAN,
      F1,
      sum,
      xs,
      ys,
      length,
      height,
      work,
      frequency,
      offsetX,
      offsetY,
      seedX,
      seedY,
      amplitude,
      fractal,
    );
  else
    grid(
      metric,
      feature,
      sum,
      xs,
      ys,
      length,
      height,
      work,
      frequency,
      offsetX,
      offsetY,
      seedX,
      seedY,
      amplitude,
      fractal,
    );
}
