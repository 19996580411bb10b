// A traced stream never climbs, so it would leave a closed basin by a slot through the rim.
import { sideOf } from '../sampling/grid.ts';
import type { RiverNetwork } from '../water/network.ts';
import { BED, STRIDE, X, Y } from '../water/segments.ts';
import { within } from './surface.ts';

/** Raises each bed to the lowest ground around it. The stream is still drawn across a basin, but no longer cuts it open. */
export function keepBedsOnGround({ segments, wraps }: RiverNetwork, heights: Float32Array): void {
  const side = sideOf(heights);
  const lowestAround = (x: number, y: number): number => {
    let lowest = Infinity;
    for (let south = -1; south <= 1; south++) {
      const row = within(Math.round(y) + south, side, wraps) * side;
      for (let east = -1; east <= 1; east++)
        lowest = Math.min(lowest, heights[row + within(Math.round(x) + east, side, wraps)]);
    }
    return lowest;
  };
  for (let at = 0; at < segments.length; at += STRIDE) {
    const x = segments[at + X];
    const y = segments[at + Y];
    const upper = Math.max(segments[at + BED], lowestAround(x, y));
    const lower = Math.max(
      segments[at + BED] + segments[at + BED + 1],
      lowestAround(x + segments[at + X + 1], y + segments[at + Y + 1]),
    );
    segments[at + BED] = upper;
    segments[at + BED + 1] = lower - upper;
  }
}
