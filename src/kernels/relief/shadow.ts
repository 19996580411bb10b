import { clamp } from '../field.ts';

/** Towards the sun: east, south and up, of length 1. */
export type Sun = readonly [east: number, south: number, up: number];

/**
 * How much of the sun each sample sees, 0..1, in one sweep away from the sun that carries the shadow's height along.
 * `relief` is the length of height 1 in sample spacings.
 */
export function sunlight(
  heights: Float32Array,
  side: number,
  relief: number,
  [east, south, up]: Sun,
): Float32Array {
  const light = new Float32Array(heights.length).fill(1);
  const byRows = Math.abs(south) >= Math.abs(east);
  const [major, minor] = byRows ? [south, east] : [east, south];
  if (Math.abs(major) < 1e-4) return light;
  const [lineStride, stride] = byRows ? [side, 1] : [1, side];
  const drift = Math.abs(minor / major);
  const sideways = minor > 0 ? 1 : -1;
  const drop = up / Math.abs(major) / relief;
  // The shadow's edge softens over this much of the world's width in height.
  const penumbra = (0.004 * side) / relief;

  let shadow = new Float32Array(side).fill(-3e38);
  let next = new Float32Array(side);
  for (let step = 0; step < side; step++) {
    const line = (major > 0 ? side - 1 - step : step) * lineStride;
    for (let across = 0; across < side; across++) {
      const at = line + across * stride;
      const cast =
        shadow[across] * (1 - drift) + shadow[clamp(across + sideways, 0, side - 1)] * drift - drop;
      light[at] = clamp(1 + (heights[at] - cast) / penumbra, 0, 1);
      next[across] = Math.max(cast, heights[at]);
    }
    [shadow, next] = [next, shadow];
  }
  return light;
}
