// Filters that count in cells of a square grid, as MATLAB's do.
import { clamp } from '../math/scalar.ts';
import { addressOf } from '../runtime/address.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { scratch, simd } from '../runtime/wasm.ts';

/** Cells; assembly/disk.ts is written out for this radius. */
const DISK_RADIUS = 5;

/** How much of the cell at (x, y) lies inside the disk, by the midpoint rule. */
function coverage(x: number, y: number): number {
  const slices = 2000;
  let area = 0;
  for (let slice = 0; slice < slices; slice++) {
    const at = x - 0.5 + (slice + 0.5) / slices;
    const reach = Math.sqrt(Math.max(0, DISK_RADIUS * DISK_RADIUS - at * at));
    area += Math.max(0, Math.min(y + 0.5, reach) - Math.max(y - 0.5, -reach)) / slices;
  }
  return area;
}

let diskWeights: number[] | undefined;

/** As diskRow takes it. */
function quarterDisk(): number[] {
  const offsets = Array.from({ length: DISK_RADIUS + 1 }, (_, index) => index);
  const area = Math.PI * DISK_RADIUS * DISK_RADIUS;
  // Slicing across the shorter offset keeps clear of where the circle turns upright.
  return offsets.flatMap((y) => offsets.map((x) => coverage(Math.min(x, y), Math.max(x, y)) / area));
}

/** The average over a disk of radius 5 cells, each cell weighted by its area inside. Edges are repeated. */
export function* diskAverage(heights: Float32Array): Coroutine<Float32Array> {
  diskWeights ??= quarterDisk();
  const side = Math.sqrt(heights.length);
  const stride = side + 2 * DISK_RADIUS;
  const [source, result, weights, work] = scratch(
    stride * stride,
    heights.length,
    diskWeights.length,
    (DISK_RADIUS + 1) * (stride + 3),
  );
  weights.set(diskWeights);
  for (let row = 0; row < stride; row++) {
    const from = clamp(row - DISK_RADIUS, 0, side - 1) * side;
    source.set(heights.subarray(from, from + side), row * stride + DISK_RADIUS);
    for (let edge = 0; edge < DISK_RADIUS; edge++) {
      source[row * stride + edge] = heights[from];
      source[(row + 1) * stride - 1 - edge] = heights[from + side - 1];
    }
  }
  const { diskRow } = simd();
  for (let row = 0; row < side; row++) {
    const start = addressOf(source, (row + DISK_RADIUS) * stride);
    diskRow(addressOf(result, row * side), side, start, addressOf(weights), addressOf(work));
    if (row % 256 === 255) yield row / side;
  }
  return result.slice();
}

/** The change from cell to cell: central differences, and one-sided ones at the edges. */
export function gradient(heights: Float32Array, axis: 'x' | 'y'): Float32Array {
  const side = Math.sqrt(heights.length);
  const [along, across] = axis === 'x' ? [1, side] : [side, 1];
  const slopes = new Float32Array(heights.length);
  for (let at = along; at < heights.length - along; at++)
    slopes[at] = (heights[at + along] - heights[at - along]) / 2;
  for (let line = 0; line < side; line++) {
    const first = line * across;
    const last = first + (side - 1) * along;
    slopes[first] = heights[first + along] - heights[first];
    slopes[last] = heights[last] - heights[last - along];
  }
  return slopes;
}
