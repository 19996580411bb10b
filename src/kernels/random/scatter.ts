// Poisson-disk sampling: points that keep their distance. Each cell of a fine lattice offers one, and the first in a random
// order that has room stays, so a change of the density moves no point: it only adds or removes some.
import { bucketsOf, entriesAt, type Buckets } from '../geometry/buckets.ts';
import { hypot } from '../math/scalar.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import type { Point, Value } from '../sampling/field.ts';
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

/** Plain data, for a world node's state. */
export interface Dots {
  points: Float32Array;
  radius: number;
  buckets: Buckets;
}

/** On points from `scatterPoints`. */
export function dotsOf(points: Float32Array, spacing: number, radius: number): Dots {
  const buckets = bucketsOf(
    points.length / 2,
    (point) => {
      const [x, y] = [points[2 * point], points[2 * point + 1]];
      return [x - radius, y - radius, x + radius, y + radius];
    },
    Math.max(2 * radius, spacing),
  );
  return { points, radius, buckets };
}

/** Each dot is a dome of height 1. */
export function dotAt({ points, radius, buckets }: Dots, at: Point): number {
  'use float64';
  let nearest = radius;
  for (let [entry, end] = entriesAt(buckets, at); entry < end; entry++) {
    const first = buckets.items[entry] << 1;
    nearest = Math.min(nearest, hypot(points[first] - at.x, points[first + 1] - at.y));
  }
  return nearest < radius ? 1 - (nearest * nearest) / (radius * radius) : 0;
}
