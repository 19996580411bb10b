// Splines, and the samples that lie near a line.
import { float32 } from '../../language/intrinsics.ts';
import { heading } from '../math/scalar.ts';
import type { Point, Positions } from '../sampling/field.ts';

export type Vec2 = readonly [x: number, y: number];

/** A Catmull-Rom spline through the points, as `pieces` straight pieces from each to the next. */
export function splineThrough(points: readonly Vec2[], pieces: number): Vec2[] {
  const line: Vec2[] = points.slice(0, 1);
  for (let index = 0; index < points.length - 1; index++) {
    const [a, b, c, d] = [-1, 0, 1, 2].map(
      (offset) => points[Math.max(0, Math.min(points.length - 1, index + offset))],
    );
    for (let piece = 1; piece <= pieces; piece++) {
      const t = piece / pieces;
      const along = (axis: number): number =>
        b[axis] +
        0.5 *
          t *
          (c[axis] -
            a[axis] +
            t *
              (2 * a[axis] -
                5 * b[axis] +
                4 * c[axis] -
                d[axis] +
                t * (3 * (b[axis] - c[axis]) + d[axis] - a[axis])));
      line.push([along(0), along(1)]);
    }
  }
  return line;
}

/** The index of the first value that is at least `least`. */
function firstFrom(ascending: Float32Array, least: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `along` is where the nearest point of the segment lies, 0..1. */
export type SegmentVisitor = (index: number, distance: number, along: number) => void;

/** Visits each sample that is less than `reach` from the segment. */
export function nearSegment(
  { grid, xs, ys }: Positions,
  [x, y]: Vec2,
  [endX, endY]: Vec2,
  reach: number,
  visit: SegmentVisitor,
): void {
  const [east, south] = [endX - x, endY - y];
  const scale = 1 / (east * east + south * south || 1);
  const test = (index: number, dx: number, dy: number): void => {
    const along = Math.max(0, Math.min(1, (dx * east + dy * south) * scale));
    const squared = (dx - along * east) * (dx - along * east) + (dy - along * south) * (dy - along * south);
    if (squared < reach * reach) visit(index, Math.sqrt(squared), along);
  };
  if (!grid) {
    for (let index = 0; index < xs.length; index++) test(index, xs[index] - x, ys[index] - y);
    return;
  }
  const [left, right] = [firstFrom(xs, Math.min(x, endX) - reach), firstFrom(xs, Math.max(x, endX) + reach)];
  const bottom = firstFrom(ys, Math.max(y, endY) + reach);
  for (let row = firstFrom(ys, Math.min(y, endY) - reach); row < bottom; row++)
    for (let column = left; column < right; column++)
      test(row * xs.length + column, xs[column] - x, ys[row] - y);
}

/** Finds the point of a line that is nearest to each sample within reach of it. */
export class NearestOnLine {
  readonly #at: Positions;
  readonly #distances: Float32Array;
  readonly #places: Float32Array;
  readonly #found: Int32Array;

  constructor(at: Positions, count: number) {
    this.#at = at;
    this.#distances = new Float32Array(count).fill(Infinity);
    this.#places = new Float32Array(count);
    this.#found = new Int32Array(count);
  }

  /** Visits each sample once. Here `along` counts the line's points: 2.5 is halfway from the third to the fourth. */
  along(line: readonly Vec2[], reach: number, visit: SegmentVisitor): void {
    const [distances, places, found] = [this.#distances, this.#places, this.#found];
    let count = 0;
    for (let first = 0; first < Math.max(line.length - 1, Math.min(1, line.length)); first++) {
      nearSegment(this.#at, line[first], line[first + 1] ?? line[first], reach, (index, distance, along) => {
        if (distances[index] === Infinity) found[count++] = index;
        if (distance >= distances[index]) return;
        distances[index] = distance;
        places[index] = first + along;
      });
    }
    for (const index of found.subarray(0, count)) {
      visit(index, distances[index], places[index]);
      distances[index] = Infinity;
    }
  }
}

/** What nearSegment finds, for one position and the segment between two of the pairs of `points`. */
export function footOnSegment(
  at: Point,
  points: Float64Array,
  first: number,
  second: number,
): Record<'squared' | 'along', number> {
  'use float64';
  const [from, to] = [first << 1, second << 1];
  const [east, south] = [points[to] - points[from], points[to + 1] - points[from + 1]];
  const [dx, dy] = [at.x - points[from], at.y - points[from + 1]];
  const square = east * east + south * south;
  const along = Math.max(0, Math.min(1, (dx * east + dy * south) * (1 / (square > 0 ? square : 1))));
  return {
    squared: (dx - along * east) * (dx - along * east) + (dy - along * south) * (dy - along * south),
    along,
  };
}

/**
 * What NearestOnLine finds, for one position. The line's points are the pairs from `start` up to `end` of `points`.
 * `place` counts them from `start`, and is -1 if the line is out of reach.
 */
export function distanceToLine(
  at: Point,
  points: Float64Array,
  start: number,
  end: number,
  reach: number,
): Record<'distance' | 'place', number> {
  'use float64';
  let [distance, place] = [float32(1e30), -1];
  for (let first = start | 0; first < Math.max(end - 1, Math.min(start + 1, end)); first++) {
    const { squared, along } = footOnSegment(at, points, first, Math.min(first + 1, (end | 0) - 1));
    if (squared < reach * reach && Math.sqrt(squared) < distance) {
      distance = float32(Math.sqrt(squared));
      place = float32(first - start + along);
    }
  }
  return { distance, place };
}

export function advance([x, y]: Vec2, bearing: number, distance: number): Vec2 {
  const [east, south] = heading(bearing);
  return [x + east * distance, y + south * distance];
}
