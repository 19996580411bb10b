// Accessibility and obstacle edge length, after Shaker, Togelius and Nelson 2016, 4.5.1.
import { gradient } from '../filters/stencils.ts';

export interface Access {
  /** The share of the map in the largest connected area that is gentle enough. */
  share: number;
  /** The length of that area's border with the rest of the map, in world widths. */
  edge: number;
}

/** Rise over run, where height 1 is `verticalScale` world widths. */
export function slopesOf(heights: Float32Array, verticalScale: number): Float32Array {
  const scale = verticalScale * (Math.sqrt(heights.length) - 1);
  const [slopes, south] = [gradient(heights, 'x'), gradient(heights, 'y')];
  for (let at = 0; at < slopes.length; at++)
    slopes[at] = scale * Math.sqrt(slopes[at] * slopes[at] + south[at] * south[at]);
  return slopes;
}

const RIM = 0;
const STEEP = 1;
const GENTLE = 2;
const SEEN = 3;

/** Inside a rim of one cell, so that a fill needs no test for the map's edge. */
function groundOf(slopes: Float32Array, side: number, limit: number): Uint8Array {
  const ground = new Uint8Array((side + 2) * (side + 2)).fill(RIM);
  for (let row = 0; row < side; row++) {
    const first = (row + 1) * (side + 2) + 1;
    for (let column = 0; column < side; column++)
      ground[first + column] = slopes[row * side + column] < limit ? GENTLE : STEEP;
  }
  return ground;
}

/** Samples connect along rows and columns, not across corners. `area` is set to 1 in the largest area, and 0 elsewhere. */
export function accessOf(slopes: Float32Array, limit: number, area?: Float32Array): Access {
  const side = Math.sqrt(slopes.length);
  const stride = side + 2;
  const ground = groundOf(slopes, side, limit);
  const offsets = Int32Array.of(-1, 1, -stride, stride);
  // The areas follow each other in one queue.
  const queue = new Int32Array(slopes.length);
  let end = 0;
  let largest = { first: 0, size: 0, border: 0 };
  for (let start = ground.indexOf(GENTLE); start >= 0; start = ground.indexOf(GENTLE, start)) {
    const first = end;
    let border = 0;
    ground[start] = SEEN;
    queue[end++] = start;
    for (let head = first; head < end; head++) {
      for (let direction = 0; direction < 4; direction++) {
        const next = queue[head] + offsets[direction];
        if (ground[next] === STEEP) border++;
        if (ground[next] !== GENTLE) continue;
        ground[next] = SEEN;
        queue[end++] = next;
      }
    }
    if (end - first > largest.size) largest = { first, size: end - first, border };
  }
  if (area) {
    area.fill(0);
    for (const at of queue.subarray(largest.first, largest.first + largest.size))
      area[(Math.floor(at / stride) - 1) * side + (at % stride) - 1] = 1;
  }
  return { share: largest.size / slopes.length, edge: largest.border / side };
}
