// For nodes that read the slope of their input.
import type { Around } from '../src/graph/definition.ts';
import type { World } from '../src/graph/document.ts';
import { gridParam } from '../src/graph/params.ts';
import { calculate } from '../src/kernels/math/arithmetic.ts';
import { hypot } from '../src/kernels/math/scalar.ts';
import { difference } from './changes.ts';

export const DETAIL = {
  ...gridParam(
    1025,
    'The heightmap resolution at which slopes are measured. Lowering it ignores small bumps.',
    [3, 16385],
  ),
  label: 'Detail',
};

export function sampleSpacing({ detail }: { detail: number }): number {
  return 1 / (detail - 1);
}

/** Rise over run, in metres, towards the east and the south. */
export function gradientsOf(
  around: Around,
  detail: number,
  { size, height }: World,
): [easts: Float32Array, souths: Float32Array] {
  const along = (from: Float32Array, to: Float32Array): Float32Array => {
    const slopes = difference(to, from);
    calculate('multiply', slopes, slopes, ((detail - 1) * height) / (2 * size));
    calculate('clamp', slopes, slopes, -1e15, 1e15);
    return slopes;
  };
  return [along(around.west, around.east), along(around.north, around.south)];
}

/** Degrees from level. */
export function slopeAngles(out: Float32Array, around: Around, detail: number, world: World): void {
  const [easts, souths] = gradientsOf(around, detail, world);
  for (let index = 0; index < out.length; index++) out[index] = hypot(easts[index], souths[index]);
  calculate('atan', out, out);
  calculate('multiply', out, out, 180 / Math.PI);
}
