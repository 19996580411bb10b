// For nodes that read the slope of their input.
import type { Around } from '../src/graph/definition.ts';
import type { World } from '../src/graph/document.ts';
import { gridParam } from '../src/graph/params.ts';
import { finite, limit, multiply, subtract } from '../src/kernels/math/operators.ts';
import { hypot } from '../src/kernels/math/scalar.ts';
import { atan } from '../src/kernels/math/trigonometry.ts';

export const DETAIL = {
  ...gridParam(
    1025,
    'The heightmap resolution at which slopes are measured. Lowering it ignores small bumps.',
    [3, 16385],
  ),
  label: 'Detail',
};

export function sampleSpacing({ detail }: { detail: number }): number {
  'use float64';
  return 1 / (detail - 1);
}

/** Rise over run, in metres, towards the east and the south. */
export function gradientOf(
  around: Around,
  detail: number,
  { size, height }: World,
): [east: number, south: number] {
  'use float64';
  const scale = ((detail - 1) * height) / (2 * size);
  const along = (from: number, to: number): number =>
    limit(multiply(finite(subtract(to, from)), scale), -1e15, 1e15);
  return [along(around.west, around.east), along(around.north, around.south)];
}

/** Degrees from level. */
export function slopeAngle(around: Around, detail: number, world: World): number {
  'use float64';
  return multiply(atan(hypot(...gradientOf(around, detail, world))), 180 / Math.PI);
}
