// Poisson-disk sampling: points that keep their distance. Each cell of a fine lattice offers one, and the first in a random
// order that has room stays, so a change of the density moves no point: it only adds or removes some.
import { extent } from '../math/arithmetic.ts';
import { hypot } from '../math/scalar.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import type { Positions, Value } from '../sampling/field.ts';
import { bilinear, sideOf } from '../sampling/grid.ts';
import { hashPair } from './hash.ts';

/** Returns x and y for each point, in world widths. `density` is a grid over the world, or one share for all of it. */
export function* scatterPoints(density: Value, spacing: number, seed: number): Coroutine<Float32Array> {
  const side = Math.ceil(Math.SQRT2 / spacing);
  const unit = (cell: number, salt: number): number =>
    (hashPair(hashPair(seed, salt), cell) >>> 0) / 0x100000000;
  const [xs, ys] = [new Float32Array(side * side).fill(9), new Float32Array(side * side)];
  const kept = new Uint8Array(side * side);
  const offer = (cell: number, round: number): void => {
    const [column, row] = [cell % side, Math.floor(cell / side)];
    const [x, y] = [(column + unit(cell, round)) / side, (row + unit(cell, ~round)) / side];
    for (let down = Math.max(0, row - 2); down <= Math.min(side - 1, row + 2); down++)
      for (let across = Math.max(0, column - 2); across <= Math.min(side - 1, column + 2); across++)
        if (hypot(xs[down * side + across] - x, ys[down * side + across] - y) < spacing) return;
    [xs[cell], ys[cell]] = [x, y];
    const last = typeof density === 'number' ? 0 : sideOf(density) - 1;
    kept[cell] = Number(
      unit(cell, 100) <
        (typeof density === 'number' ? density : bilinear(density, last + 1, x * last, y * last)),
    );
  };
  const rounds = 8;
  for (let round = 0; round < rounds; round++) {
    for (let cell = 0; cell < xs.length; cell++) {
      if (xs[cell] === 9 && (hashPair(seed, cell) + round) % 4 === 0) offer(cell, round);
      if (cell % 65536 === 0) yield (round + cell / xs.length) / rounds;
    }
  }
  const points: number[] = [];
  for (let cell = 0; cell < kept.length; cell++) if (kept[cell]) points.push(xs[cell], ys[cell]);
  return Float32Array.from(points);
}

/** The first point that may lie at `y` or south of it. Points are in rows, and within a row they stray by less than `stray`. */
function firstNear(points: Float32Array, y: number, stray: number): number {
  let [low, high] = [0, points.length / 2];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[2 * middle + 1] < y - stray) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

/** Domes of height 1, on points from `scatterPoints`. */
export function drawDots(
  out: Float32Array,
  { grid, xs, ys }: Positions,
  points: Float32Array,
  spacing: number,
  radius: number,
): void {
  const [north, south] = extent(ys);
  const near = points.subarray(
    firstNear(points, north - radius, spacing),
    firstNear(points, south + radius, -spacing),
  );
  // By the cell that they lie in, where a cell is as wide as a dot or the spacing.
  const scale = 1 / Math.max(2 * radius, spacing);
  const side = Math.ceil(scale) + 1;
  const [firsts, nexts] = [new Int32Array(side * side).fill(-1), new Int32Array(near.length)];
  for (let point = 0; point < near.length; point += 2) {
    const cell = Math.floor(near[point + 1] * scale) * side + Math.floor(near[point] * scale);
    nexts[point] = firsts[cell];
    firsts[cell] = point;
  }
  for (let index = 0; index < out.length; index++) {
    const x = xs[grid ? index % xs.length : index];
    const y = ys[grid ? (index / xs.length) | 0 : index];
    let nearest = radius;
    for (let corner = 0; corner < 4; corner++) {
      const column = Math.round(x * scale) - (corner & 1);
      const row = Math.round(y * scale) - (corner >> 1);
      if (column < 0 || row < 0 || column >= side || row >= side) continue;
      for (let point = firsts[row * side + column]; point >= 0; point = nexts[point])
        nearest = Math.min(nearest, hypot(near[point] - x, near[point + 1] - y));
    }
    out[index] = nearest < radius ? 1 - (nearest * nearest) / (radius * radius) : 0;
  }
}
