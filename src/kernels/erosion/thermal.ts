// Loose rock slides wherever the ground is steeper than its angle of repose (Musgrave, Kolb and Mace 1989).
import { valueAt, type Steps, type Value } from '../field.ts';
import { regridValue } from '../grid.ts';
import { coarseToFine, type Level } from './pyramid.ts';

export interface ThermalSettings {
  /** In heights a world width. */
  talus: number;
  /** Samples a side of the first level. Rock slides a few of its cells. */
  coarsest: number;
  steps: number;
  mask: Value;
}

/** The share of the slope across an edge that is too steep. The slope along the edge counts too, or heaps would be square. */
function excess(across: number, along: number, talus: number): number {
  const squared = across * across + along * along;
  return squared > talus * talus ? 1 - talus / Math.sqrt(squared) : 0;
}

/** What one cell gives, its neighbour gets. */
function slide(heights: Float32Array, before: Float32Array, side: number, talus: number, mask: Value): void {
  for (let row = 0, at = 0; row < side; row++) {
    const north = row > 0 ? side : 0;
    const south = row < side - 1 ? side : 0;
    for (let column = 0; column < side; column++, at++) {
      const west = column > 0 ? 1 : 0;
      const east = column < side - 1 ? 1 : 0;
      const eastwards = before[at] - before[at + east];
      const southwards = before[at] - before[at + south];
      const alongEast =
        before[at + south] + before[at + east + south] - before[at - north] - before[at + east - north];
      const alongSouth =
        before[at + east] + before[at + south + east] - before[at - west] - before[at + south - west];
      const here = valueAt(mask, at);
      const toEast =
        0.22 * eastwards * excess(eastwards, alongEast / 4, talus) * Math.min(here, valueAt(mask, at + east));
      const toSouth =
        0.22 *
        southwards *
        excess(southwards, alongSouth / 4, talus) *
        Math.min(here, valueAt(mask, at + south));
      heights[at] -= toEast + toSouth;
      heights[at + east] += toEast;
      heights[at + south] += toSouth;
    }
  }
}

/** Interpolation between levels gains or loses a little. This scales what was laid down to equal what was taken. */
function balance(heights: Float32Array, original: Float32Array, mask: Value): void {
  let [taken, laid] = [0, 0];
  for (let at = 0; at < heights.length; at++) {
    if (valueAt(mask, at) === 0) heights[at] = original[at];
    taken += Math.max(0, original[at] - heights[at]);
    laid += Math.max(0, heights[at] - original[at]);
  }
  const mean = (taken + laid) / 2;
  for (let at = 0; at < heights.length; at++) {
    const change = heights[at] - original[at];
    heights[at] = original[at] + (taken > 0 && laid > 0 ? (change * mean) / (change > 0 ? laid : taken) : 0);
  }
}

/** The sum of all heights stays the same. */
export function erodeThermally(
  terrain: Float32Array,
  { talus, coarsest, steps, mask: given }: ThermalSettings,
): Steps<Float32Array> {
  return coarseToFine(terrain, coarsest, function* ({ side, heights, original }: Level): Steps {
    const mask = regridValue(given, side);
    const before = new Float32Array(heights.length);
    balance(heights, original, mask);
    for (let step = 0; step < steps; step++) {
      before.set(heights);
      slide(heights, before, side, talus / (side - 1), mask);
      yield step / steps;
    }
  });
}
