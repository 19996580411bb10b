import { add } from '../../src/kernels/math/operators.ts';
import type { Point } from '../../src/kernels/sampling/field.ts';
import { jitter } from './_shared.ts';

/** The points of the compass, clockwise from east. */
const EASTS = Int8Array.of(1, 1, 0, -1, -1, -1, 0, 1);
const SOUTHS = Int8Array.of(0, 1, 1, 1, 0, -1, -1, -1);

/** Rises from 0 at one side or corner of the world to 1 at the other, towards a point of the compass, give or take 3°. */
export function ramp(at: Point, eighths: number, seed: number): number {
  'use float64';
  const [x, y] = [EASTS[eighths & 7], SOUTHS[eighths & 7]];
  const turn = jitter(seed, 0, 0.05);
  const [east, south] = [x - turn * y, y + turn * x];
  const span = Math.abs(east) + Math.abs(south);
  return add(0.5 + ((at.x - 0.5) * east) / span, ((at.y - 0.5) * south) / span);
}
