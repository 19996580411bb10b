import { sumOverAxes } from '../../src/kernels/sampling/coordinates.ts';
import type { Positions } from '../../src/kernels/sampling/field.ts';
import { jitter } from './_shared.ts';

/** East and south, clockwise from east. */
const COMPASS = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
];

/** Rises from 0 at one side or corner of the world to 1 at the other, towards a point of the compass, give or take 3°. */
export function ramp(out: Float32Array, at: Positions, eighths: number, seed: number): void {
  const [x, y] = COMPASS[eighths % 8];
  const turn = jitter(seed, 0, 0.05);
  const [east, south] = [x - turn * y, y + turn * x];
  const span = Math.abs(east) + Math.abs(south);
  sumOverAxes(
    out,
    at,
    (position) => 0.5 + ((position - 0.5) * east) / span,
    (position) => ((position - 0.5) * south) / span,
  );
}
