import { readPath } from '../../src/graph/forms/curves.ts';
import { splineThrough, type Vec2 } from '../../src/kernels/geometry/lines.ts';

/** Pieces from each point to the next. */
const PIECES = 20;

/** Points along the spline that a path's text describes. */
export function lineOf(points: string): Vec2[] {
  return splineThrough(readPath(points), PIECES);
}
