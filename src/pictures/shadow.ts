import { clamp, cosDegrees, heading, sinDegrees } from '../kernels/math/scalar.ts';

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
  // The shadows of the sun's upper and lower edge, which part with distance. It is wider than the real one.
  const [steep, shallow] = [1.14, 0.86].map((edge) => (edge * up) / Math.abs(major) / relief);
  const least = 0.6 / relief;

  let [full, half, nextFull, nextHalf] = [0, 1, 2, 3].map(() => new Float32Array(side).fill(-3e38));
  for (let step = 0; step < side; step++) {
    const line = (major > 0 ? side - 1 - step : step) * lineStride;
    for (let across = 0; across < side; across++) {
      const at = line + across * stride;
      const beside = clamp(across + sideways, 0, side - 1);
      const low = full[across] * (1 - drift) + full[beside] * drift - steep;
      const high = half[across] * (1 - drift) + half[beside] * drift - shallow;
      light[at] = clamp(1 + (heights[at] - high) / (high - low + least), 0, 1);
      nextFull[across] = Math.max(low, heights[at]);
      nextHalf[across] = Math.max(high, heights[at]);
    }
    [full, half, nextFull, nextHalf] = [nextFull, nextHalf, full, half];
  }
  return light;
}

/** Degrees: clockwise from north, and above the horizon. */
export function sunAt(bearing: number, height: number): Sun {
  const [east, south] = heading(bearing);
  return [east * cosDegrees(height), south * cosDegrees(height), sinDegrees(height)];
}
