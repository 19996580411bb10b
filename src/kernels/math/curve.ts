// Monotone cubic interpolation through the points of a curve.
import type { Vec2 } from '../geometry/lines.ts';

/**
 * A smooth curve through points in order of x, which never overshoots them (Fritsch and Butland 1984). It is level
 * beyond its ends.
 */
export function monotoneCurve(points: readonly Vec2[]): (x: number) => number {
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const last = xs.length - 1;
  const chord = (index: number): number => (ys[index + 1] - ys[index]) / (xs[index + 1] - xs[index]);
  const slopes = xs.map((_, index) => {
    const [before, after] = [chord(Math.max(0, index - 1)), chord(Math.min(last - 1, index))];
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  });
  return (x) => {
    if (!(x > xs[0])) return ys[0];
    if (x >= xs[last]) return ys[last];
    let index = 0;
    while (xs[index + 1] <= x) index++;
    const span = xs[index + 1] - xs[index];
    const t = (x - xs[index]) / span;
    const rise = ys[index + 1] - ys[index];
    return (
      ys[index] +
      t * rise +
      t * (1 - t) * ((1 - t) * (slopes[index] * span - rise) - t * (slopes[index + 1] * span - rise))
    );
  };
}
