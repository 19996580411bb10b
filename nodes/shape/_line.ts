import type { World } from '../../src/graph/document.ts';
import { readPath } from '../../src/graph/forms/curves.ts';
import { splineThrough, type Vec2 } from '../../src/kernels/geometry/lines.ts';
import { descendingProfile, distancesAlong, gradedProfile } from '../../src/kernels/geometry/profiles.ts';
import type { Value } from '../../src/kernels/sampling/field.ts';
import { bilinear } from '../../src/kernels/sampling/grid.ts';
import { slopeInHeights } from '../changes.ts';

/** Pieces from each point to the next. */
const PIECES = 20;

/** Points along the spline that a path's text describes. */
export function lineOf(points: string): Vec2[] {
  return splineThrough(readPath(points), PIECES);
}

/** The height of a road or a river at each point of its line. */
export function levelsAlong(
  line: readonly Vec2[],
  { in: terrain, grid, kind, grade }: { in: Value; grid: number; kind: string; grade: number },
  world: World,
): Float32Array {
  const ground = Float32Array.from(line, ([x, y]) =>
    typeof terrain === 'number' ? terrain : bilinear(terrain, grid, x * (grid - 1), y * (grid - 1)),
  );
  return kind === 'road'
    ? gradedProfile(ground, distancesAlong(line), slopeInHeights(grade, world))
    : descendingProfile(ground);
}

export function noteOn(line: readonly Vec2[]): string | undefined {
  return line.length > 1 ? undefined : 'Click on the map to draw the path.';
}
