// What is drawn over a finished picture.
import { gradient } from '../kernels/filters/stencils.ts';
import { clamp, hypot, lerp, smoothstep } from '../kernels/math/scalar.ts';

const ACCENT = [255, 120, 40];

/** The ground loses its colour, so that the mask's stands out on any terrain. */
export function drapeMask(pixels: Uint8ClampedArray, mask: Float32Array): void {
  for (let at = 0; at < mask.length; at++) {
    const grey = 0.3 * pixels[4 * at] + 0.55 * pixels[4 * at + 1] + 0.15 * pixels[4 * at + 2];
    const share = clamp(mask[at], 0, 1);
    for (let channel = 0; channel < 3; channel++)
      pixels[4 * at + channel] = lerp(
        lerp(grey, pixels[4 * at + channel], 0.25),
        ACCENT[channel] * (0.45 + grey / 300),
        0.9 * share,
      );
  }
}

/** A line at each multiple of `interval`, every fifth one heavier. Lines fade where they would run together. */
export function drawContours(pixels: Uint8ClampedArray, heights: Float32Array, interval: number): void {
  const [easts, souths] = [gradient(heights, 'x'), gradient(heights, 'y')];
  for (let at = 0; at < heights.length; at++) {
    const place = heights[at] / interval;
    const line = Math.round(place);
    const apart = interval / (hypot(easts[at], souths[at]) || 1e-20);
    const heavy = line % 5 === 0;
    const ink =
      smoothstep(heavy ? 2 : 1.4, 0.3, Math.abs(place - line) * apart) *
      smoothstep(1, 5, heavy ? 5 * apart : apart) *
      Number(apart < 1e6);
    if (ink === 0) continue;
    for (let channel = 0; channel < 3; channel++) pixels[4 * at + channel] *= 1 - (heavy ? 0.65 : 0.4) * ink;
  }
}
