// Where water goes: the cell that each cell drains to, and an order to visit them in. Both take linear time.
import { hashPair } from '../random/hash.ts';
import { addressOf } from '../runtime/address.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { scratch, simd } from '../runtime/wasm.ts';
import { borderOf, neighbourOffsets, sideOf } from '../sampling/grid.ts';
import { neighbourFinder, originalOf, repeatEdges, repeatsOf } from '../sampling/wrapping.ts';
import { routeDepressions } from './depression-routing.ts';

/** Cells between two chances to stop. */
export const CELLS_PER_YIELD = 1 << 17;

/** Where water may go. By default it leaves over the border, and into the sea that reaches the border. */
export interface DrainageOptions {
  /**
   * The last row and column repeat the first, and water crosses the edges. It ends in any sea, or at the lowest point if
   * there is no outlet. A repeated cell has the receiver and the area of its original, and nothing drains to it.
   */
  wraps?: boolean;
  /** Water also ends in every sea that does not reach the border. */
  inlandSeas?: boolean;
  /** Water also ends in each cell that is not 0 here, such as those of a lake. */
  outlets?: Uint8Array;
}

export class Drainage {
  readonly side: number;
  readonly wraps: boolean;
  /** All cells, each after its receiver. */
  readonly order: Int32Array;
  /** The cell that each drains to. An outlet, on the border or in the sea, is its own. */
  readonly receivers: Int32Array;
  /** For each cell: the run, in cells, over which its drop to its receiver would have the ground's true slope. */
  readonly runs: Float32Array;
  readonly #marks: Uint8Array;
  readonly #options: DrainageOptions;

  constructor(side: number, options: DrainageOptions = {}) {
    this.side = side;
    this.wraps = options.wraps ?? false;
    this.#options = options;
    this.order = new Int32Array(side * side);
    this.receivers = new Int32Array(side * side);
    this.runs = new Float32Array(side * side);
    this.#marks = new Uint8Array(side * side);
  }

  /** Each cell drains downhill, and a depression keeps its water. `areas` gets the cells that drain through each. */
  *descend(heights: Float32Array, seaLevel: number, seed: number, areas: Float32Array): Coroutine {
    yield* this.#choose(heights, seaLevel, seed);
    this.#sortByDonors(areas);
  }

  /** As `descend`, at three times the cost, but every depression drains over its lowest pass. */
  *flood(
    heights: Float32Array,
    seaLevel: number,
    seed: number,
    areas: Float32Array = new Float32Array(heights.length),
  ): Coroutine {
    yield* this.#choose(heights, -Infinity, seed);
    const basins = this.#markOutlets(heights, seaLevel);
    this.#sortByDonors(areas);
    yield 0.3;
    const { order, receivers } = this;
    let count = 1;
    for (let rank = 0; rank < this.#originals(); rank++) {
      const cell = order[rank];
      if (basins[cell] !== 0) basins[cell] = receivers[cell] === cell ? count++ : basins[receivers[cell]];
    }
    if (count === 1) return;
    if (this.wraps) repeatEdges(basins);
    yield* asPart(0.4, 0.8, routeDepressions(heights, receivers, basins, count, this.wraps));
    this.#sortByDonors(areas);
  }

  /** Adds to each cell's amount, such as its rain, those of all the cells that drain through it. */
  accumulate(amounts: Float32Array): void {
    const { order, receivers } = this;
    for (let rank = this.#originals() - 1; rank >= 0; rank--) {
      const cell = order[rank];
      if (receivers[cell] !== cell) amounts[receivers[cell]] += amounts[cell];
    }
    if (this.wraps) repeatEdges(amounts);
  }

  /** How many cells repeat no other. They come first in the order. */
  #originals(): number {
    return this.wraps ? (this.side - 1) * (this.side - 1) : this.order.length;
  }

  /** 0 at the outlets, and -1 elsewhere. */
  #markOutlets(heights: Float32Array, seaLevel: number): Int32Array {
    const { receivers, wraps } = this;
    const { inlandSeas, outlets } = this.#options;
    const basins = wraps ? new Int32Array(heights.length).fill(-1) : this.#markOpenSea(heights, seaLevel);
    if (!wraps && !inlandSeas && !outlets) return basins;
    const level = wraps || inlandSeas ? seaLevel : -Infinity;
    for (let cell = 0; cell < heights.length; cell++) {
      if (!(heights[cell] < level || outlets?.[cell])) continue;
      basins[cell] = 0;
      receivers[cell] = cell;
    }
    if (!wraps) return basins;
    repeatEdges(basins);
    if (basins.includes(0)) return basins;
    let lowest = 0;
    for (let cell = 1; cell < heights.length; cell++)
      if (heights[cell] < heights[lowest] && originalOf(cell, this.side) === cell) lowest = cell;
    basins[lowest] = 0;
    receivers[lowest] = lowest;
    repeatEdges(basins);
    return basins;
  }

  /** 0 on the border and in the sea that reaches it, and -1 elsewhere. */
  #markOpenSea(heights: Float32Array, seaLevel: number): Int32Array {
    const basins = new Int32Array(heights.length).fill(-1);
    const offsets = neighbourOffsets(this.side);
    const waiting = borderOf(this.side).filter((cell) => heights[cell] < seaLevel);
    for (const cell of borderOf(this.side)) basins[cell] = 0;
    for (let cell = waiting.pop(); cell !== undefined; cell = waiting.pop()) {
      for (let direction = 0; direction < 8; direction++) {
        const next = cell + offsets[direction];
        if (next < 0 || next >= basins.length || basins[next] === 0 || !(heights[next] < seaLevel)) continue;
        basins[next] = 0;
        this.receivers[next] = next;
        waiting.push(next);
      }
    }
    return basins;
  }

  *#choose(heights: Float32Array, seaLevel: number, seed: number): Coroutine {
    yield* this.wraps
      ? this.#chooseWrapping(heights, seaLevel, seed)
      : this.#chooseWithin(heights, seaLevel, seed);
    const { outlets } = this.#options;
    if (outlets)
      for (let cell = 0; cell < outlets.length; cell++) if (outlets[cell]) this.receivers[cell] = cell;
  }

  /** As the kernel `chooseReceivers`, but chance comes from a cell's height, so that it moves with a map that is rolled. */
  *#chooseWrapping(heights: Float32Array, seaLevel: number, seed: number): Coroutine {
    const { side, receivers, runs } = this;
    const bits = new Int32Array(heights.buffer, heights.byteOffset, heights.length);
    const neighboursOf = neighbourFinder(side, true);
    const chooseRow = (first: number): void => {
      for (let cell = first; cell < first + side - 1; cell++) {
        const offsets = neighboursOf(cell);
        const height = heights[cell];
        const chance = hashPair(bits[cell], seed);
        let [steepest, receiver] = [0, cell];
        for (let direction = 0; direction < 8; direction++) {
          const weight = (8 + ((chance >>> (4 * direction)) & 15)) * (direction < 4 ? 1 : Math.SQRT1_2);
          const slope = (height - heights[cell + offsets[direction]]) * weight;
          if (!(slope > steepest)) continue;
          steepest = slope;
          receiver = cell + offsets[direction];
        }
        const east = height - Math.min(height, heights[cell + offsets[0]], heights[cell + offsets[2]]);
        const south = height - Math.min(height, heights[cell + offsets[1]], heights[cell + offsets[3]]);
        const run = (height - heights[receiver] + 1e-15) / (Math.sqrt(east * east + south * south) + 1e-15);
        receivers[cell] = height < seaLevel ? cell : receiver;
        runs[cell] = run > 0.5 ? Math.min(run, Math.SQRT2) : 0.5;
      }
    };
    for (let row = 0; row < side - 1; row++) {
      chooseRow(row * side);
      if (row % 64 === 63) yield 0;
    }
    repeatEdges(runs);
  }

  *#chooseWithin(heights: Float32Array, seaLevel: number, seed: number): Coroutine {
    const { side, receivers, runs } = this;
    const strip = Math.ceil(CELLS_PER_YIELD / side);
    for (let top = 1; top < side - 1; top += strip) {
      const [first, count] = [top * side, Math.min(strip, side - 1 - top) * side];
      const [window, chosen, lengths] = scratch(count + 2 * side + 8, count, count);
      window.set(heights.subarray(first - side, first + count + side), 1);
      const here = addressOf(window, side + 1);
      simd().chooseReceivers(
        addressOf(chosen),
        addressOf(lengths),
        here,
        count,
        side,
        first,
        Math.max(seaLevel, -3.4e38),
        hashPair(seed, 0),
      );
      receivers.set(new Int32Array(chosen.buffer, chosen.byteOffset, count), first);
      runs.set(lengths, first);
      yield 0;
    }
    for (const cell of borderOf(side)) receivers[cell] = cell;
  }

  /** A cell takes its turn once all its donors have had theirs (Braun and Willett 2013). */
  #sortByDonors(areas: Float32Array): void {
    const { side, order, receivers } = this;
    const donors = this.#marks.fill(0);
    const repeats = this.wraps ? repeatsOf(side) : [];
    for (const cell of repeats) [receivers[cell], donors[cell]] = [cell, 255];
    for (let cell = 0; cell < donors.length; cell++)
      donors[receivers[cell]] += Number(receivers[cell] !== cell);
    areas.fill(1);
    for (let start = 0, rank = this.#originals(); start < order.length; start++) {
      for (let cell = start; donors[cell] === 0; cell = receivers[cell]) {
        order[--rank] = cell;
        donors[cell] = 255;
        if (receivers[cell] === cell) break;
        areas[receivers[cell]] += areas[cell];
        donors[receivers[cell]]--;
      }
    }
    order.set(repeats, this.#originals());
    for (const cell of repeats) {
      const original = originalOf(cell, side);
      if (receivers[original] !== original) receivers[cell] = receivers[original];
      areas[cell] = areas[original];
    }
  }
}

/** Of a terrain as it is. */
export function* drainageOf(
  heights: Float32Array,
  seaLevel: number,
  areas?: Float32Array,
  options?: DrainageOptions,
): Coroutine<Drainage> {
  const drainage = new Drainage(sideOf(heights), options);
  yield* drainage.flood(heights, seaLevel, 0, areas);
  return drainage;
}

/** Raises each cell to its receiver, so that depressions are filled to their rims. */
export function fillDepressions(heights: Float32Array, { order, receivers }: Drainage): void {
  for (let rank = 0; rank < order.length; rank++) {
    const cell = order[rank];
    if (heights[cell] < heights[receivers[cell]]) heights[cell] = heights[receivers[cell]];
  }
}

/** Lowers each cell to the lowest of its donors, so that the rims of depressions are cut through. */
export function breachDepressions(heights: Float32Array, { order, receivers, wraps }: Drainage): void {
  for (let rank = order.length - 1; rank >= 0; rank--) {
    const cell = order[rank];
    if (heights[cell] < heights[receivers[cell]]) heights[receivers[cell]] = heights[cell];
  }
  if (wraps) repeatEdges(heights);
}
