// A curve of heights and a path over the map: both are lists of points, "x y, x y, …".
import type { Point } from '../document.ts';
import { TerraloomError } from '../errors.ts';
import { readPoints, remembering } from './lists.ts';

/** In order of x. */
export const readCurve = remembering((text): Point[] => {
  const points = readPoints(text).toSorted(([a], [b]) => a - b);
  if (points.length < 2) throw new TerraloomError('a curve needs two points at least, as in "0 0, 1 1".');
  const twice = points.find(([x], index) => x === points[index + 1]?.[0]);
  if (twice) throw new TerraloomError(`the curve has two points at ${twice[0]}.`);
  return points;
});

export const readPath = remembering(readPoints);
