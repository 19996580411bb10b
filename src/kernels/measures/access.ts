// Accessibility and obstacle edge length, after Shaker, Togelius and Nelson 2016, 4.5.1.
import { gradient } from '../stencils.ts';

export interface Access {
  /** The share of the map in the largest connected area that is gentle enough. */
  share: number;
  /** The length of that area's border with the rest of the map, in world widths. */
  edge: number;
}

/** Rise over run, where height 1 is `tallness` world widths. */
export function slopesOf(heights: Float32Array, tallness: number): Float32Array {
  const scale = tallness * (Math.sqrt(heights.length) - 1);
  const [slopes, south] = [gradient(heights, 'x'), gradient(heights, 'y')];
  for (let at = 0; at < slopes.length; at++)
    slopes[at] = scale * Math.sqrt(slopes[at] * slopes[at] + south[at] * south[at]);
  return slopes;
}

/** Samples connect along rows and columns, not across corners. `area` is set to 1 in the largest area, and 0 elsewhere. */
export function accessOf(slopes: Float32Array, limit: number, area?: Float32Array): Access {
  const side = Math.sqrt(slopes.length);
  const seen = new Uint8Array(slopes.length);
  const queue = new Int32Array(slopes.length);
  let [size, border, largest, largestBorder] = [0, 0, 0, 0];
  let members = queue.subarray(0, 0);
  const visit = (at: number): void => {
    if (!(slopes[at] < limit)) {
      border++;
    } else if (!seen[at]) {
      seen[at] = 1;
      queue[size++] = at;
    }
  };
  for (let start = 0; start < slopes.length; start++) {
    if (seen[start] || !(slopes[start] < limit)) continue;
    size = border = 0;
    visit(start);
    for (let head = 0; head < size; head++) {
      const at = queue[head];
      if (at % side > 0) visit(at - 1);
      if (at % side < side - 1) visit(at + 1);
      if (at >= side) visit(at - side);
      if (at < slopes.length - side) visit(at + side);
    }
    if (size <= largest) continue;
    [largest, largestBorder] = [size, border];
    if (area) members = queue.slice(0, size);
  }
  area?.fill(0);
  if (area) for (const at of members) area[at] = 1;
  return { share: largest / slopes.length, edge: largestBorder / side };
}
