// Lays veins and caves onto a plot's columns.
import type { Vec2 } from '../geometry/lines.ts';
import { hypot } from '../math/scalar.ts';
import type { Lens } from './stack.ts';

/** Equation 12: a quarter circle. `inside` is the distance from the border, as a share of the greatest. */
export function lensHeight(inside: number): number {
  return Math.sqrt(1 - (inside - 1) * (inside - 1));
}

/** How far inside the outline a point lies; 0 outside it. */
function depthIn(outline: readonly Vec2[], x: number, y: number): number {
  let inside = false;
  let nearest = Infinity;
  for (let index = 0, last = outline.length - 1; index < outline.length; last = index++) {
    const [fromX, fromY, alongX, alongY] = [
      outline[last][0] - x,
      outline[last][1] - y,
      outline[index][0] - outline[last][0],
      outline[index][1] - outline[last][1],
    ];
    if (fromY > 0 !== fromY + alongY > 0 && fromX > (fromY * alongX) / alongY) inside = !inside;
    const share = Math.max(
      0,
      Math.min(1, -(fromX * alongX + fromY * alongY) / (alongX * alongX + alongY * alongY || 1)),
    );
    nearest = Math.min(
      nearest,
      (fromX + share * alongX) * (fromX + share * alongX) +
        (fromY + share * alongY) * (fromY + share * alongY),
    );
  }
  return inside ? Math.sqrt(nearest) : 0;
}

/** Calls `visit` with each column of the plot that the lens covers, and its relative height there. */
export function eachLensColumn(
  { outline }: Lens,
  side: number,
  plot: Vec2,
  visit: (cell: number, height: number) => void,
): void {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((end) => end(...outline.map((point) => point[axis]))),
  );
  const columns = (low: number, high: number, origin: number): number[] => [
    Math.max(0, Math.ceil((low - origin) * side)),
    Math.min(side - 1, (high - origin) * side),
  ];
  const [[firstX, lastX], [firstY, lastY]] = [columns(left, right, plot[0]), columns(top, bottom, plot[1])];
  if (firstX > lastX || firstY > lastY) return;
  // From the outline alone, so that two plots agree on a lens that they share.
  let deepest = 1e-3 * hypot(right - left, bottom - top);
  for (let probe = 0; probe < 81; probe++)
    deepest = Math.max(
      deepest,
      depthIn(
        outline,
        left + ((right - left) * (1 + (probe % 9))) / 10,
        top + ((bottom - top) * (1 + Math.floor(probe / 9))) / 10,
      ),
    );
  for (let y = firstY; y <= lastY; y++) {
    for (let x = firstX; x <= lastX; x++) {
      const depth = depthIn(outline, plot[0] + x / side, plot[1] + y / side);
      if (depth > 0) visit(y * side + x, lensHeight(Math.min(1, depth / deepest)));
    }
  }
}
