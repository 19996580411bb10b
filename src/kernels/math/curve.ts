// Monotone cubic interpolation through the points of a curve.
import type { Vec2 } from '../geometry/lines.ts';

export type Curve = Record<'xs' | 'ys' | 'slopes', Float64Array>;

/** A smooth curve through points in order of x, which never overshoots them (Fritsch and Butland 1984). */
export function monotoneCurve(points: readonly Vec2[]): Curve {
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const last = xs.length - 1;
  const chord = (index: number): number => (ys[index + 1] - ys[index]) / (xs[index + 1] - xs[index]);
  const slopes = xs.map((_, index) => {
    const [before, after] = [chord(Math.max(0, index - 1)), chord(Math.min(last - 1, index))];
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  });
  return { xs, ys, slopes };
}

/** It is level beyond its ends. */
export function curveAt({ xs, ys, slopes }: Curve, x: number): number {
  'use float64';
  const last = xs.length - 1;
  let index = 0;
  for (let point = 1; point < last; point++) index += Number(xs[point] <= x) | 0;
  const [start, base] = [xs[index], ys[index]];
  const [span, rise] = [xs[index + 1] - start, ys[index + 1] - base];
  const t = (x - start) / span;
  const bow = (1 - t) * (slopes[index] * span - rise) - t * (slopes[index + 1] * span - rise);
  return x >= xs[last] ? ys[last] : x > xs[0] ? base + t * rise + t * (1 - t) * bow : ys[0];
}
