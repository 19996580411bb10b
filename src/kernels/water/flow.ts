// Flow accumulation: how much ground drains through each cell.
import { calculate } from '../math/arithmetic.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { fill, type Value } from '../sampling/field.ts';
import { neighbourFinder, repeatEdges, repeatsOf } from '../sampling/wrapping.ts';
import {
  CELLS_PER_YIELD,
  drainageOf,
  fillDepressions,
  type Drainage,
  type DrainageOptions,
} from './drainage.ts';

/** Flow is shown from this share of the world's rain up to all of it: five powers of ten. */
const LEAST_SHARE = 1e-5;
const LOG_LEAST = -11.512925;

/** Cells that drain through each cell, as 0..1 on a logarithmic scale that does not depend on the grid. */
export function flowScale(areas: Float32Array): Float32Array {
  const flow = new Float32Array(areas.length);
  calculate('clamp', flow, areas, LEAST_SHARE * areas.length, areas.length);
  calculate('divide', flow, flow, areas.length);
  calculate('log', flow, flow);
  calculate('remap', flow, flow, LOG_LEAST, 0, 0, 1);
  return flow;
}

/** In place of a count of donors, for a cell that has no water to pass on any more. */
const DONE = 255;

/** A bit for each neighbour that a cell drains to; and how many cells drain to each. */
interface Outflows {
  directions: Uint8Array;
  donors: Uint8Array;
}

function findOutflows(
  { directions, donors }: Outflows,
  heights: Float32Array,
  { side, receivers, wraps }: Drainage,
  first: number,
): void {
  const neighboursOf = neighbourFinder(side, wraps);
  for (let cell = first, end = Math.min(first + CELLS_PER_YIELD, heights.length); cell < end; cell++) {
    if (receivers[cell] === cell || donors[cell] === DONE) continue;
    const offsets = neighboursOf(cell);
    const height = heights[cell];
    let lower = 0;
    for (let direction = 0; direction < 8; direction++) {
      const isLower = Number(heights[cell + offsets[direction]] < height);
      lower |= isLower << direction;
      donors[cell + offsets[direction]] += isLower;
    }
    if (lower === 0) donors[receivers[cell]]++;
    directions[cell] = lower || 1 << offsets.indexOf(receivers[cell] - cell);
  }
}

/** Passes on the water of each cell from `first` whose donors have all passed on theirs, and then of those that this frees. */
function passWater(
  areas: Float32Array,
  { directions, donors }: Outflows,
  heights: Float32Array,
  { side, wraps }: Drainage,
  first: number,
): void {
  const [neighboursOf, shares] = [neighbourFinder(side, wraps), new Float64Array(8)];
  const ready: number[] = [];
  for (let start = first, end = Math.min(first + CELLS_PER_YIELD, heights.length); start < end; start++) {
    for (let cell = donors[start] === 0 ? start : undefined; cell !== undefined; cell = ready.pop()) {
      donors[cell] = DONE;
      const offsets = neighboursOf(cell);
      let total = 0;
      for (let left = directions[cell]; left > 0; left &= left - 1) {
        const direction = 31 - Math.clz32(left & -left);
        const drop = heights[cell] - heights[cell + offsets[direction]];
        total += shares[direction] = drop * drop * (2 - (direction >> 2)) || 1;
      }
      const amount = areas[cell] / total;
      for (let left = directions[cell]; left > 0; left &= left - 1) {
        const direction = 31 - Math.clz32(left & -left);
        const next = cell + offsets[direction];
        areas[next] += amount * shares[direction];
        // One that lies ahead is found by the scan, in the order of memory.
        if (--donors[next] === 0 && next < start) ready.push(next);
      }
    }
  }
}

/**
 * Cells that drain through each cell. Water parts among all lower neighbours by the square of their slopes (Holmgren
 * 1994), which draws no lines on open hillsides, and crosses a depression in one stream. `rain` is what each cell adds.
 */
export function* accumulateFlow(
  terrain: Float32Array,
  seaLevel: number,
  { rain = 1, ...options }: DrainageOptions & { rain?: Value } = {},
): Coroutine<Float32Array> {
  const drainage = yield* asPart(0, 0.6, drainageOf(terrain, seaLevel, undefined, options));
  return yield* asPart(0.6, 1, spreadFlow(terrain, drainage, rain));
}

/** The same, for a terrain whose drainage is known. */
export function* spreadFlow(
  terrain: Float32Array,
  drainage: Drainage,
  rain: Value = 1,
): Coroutine<Float32Array> {
  const heights = terrain.slice();
  fillDepressions(heights, drainage);
  const areas = new Float32Array(heights.length);
  fill(areas, rain);
  const outflows = { directions: new Uint8Array(heights.length), donors: new Uint8Array(heights.length) };
  if (drainage.wraps) for (const cell of repeatsOf(drainage.side)) outflows.donors[cell] = DONE;
  for (let first = 0; first < heights.length; first += CELLS_PER_YIELD) {
    findOutflows(outflows, heights, drainage, first);
    yield 0;
  }
  for (let first = 0; first < heights.length; first += CELLS_PER_YIELD) {
    passWater(areas, outflows, heights, drainage, first);
    yield 0.25 + (0.75 * first) / heights.length;
  }
  if (drainage.wraps) repeatEdges(areas);
  return areas;
}
