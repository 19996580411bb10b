// Where water goes: the cell that each cell drains to, and an order to visit them in. Both take linear time.
import { hashPair } from '../random/hash.ts';
import { addressOf } from '../runtime/address.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { scratch, simd } from '../runtime/wasm.ts';
import { borderOf, neighbourOffsets, sideOf } from '../sampling/grid.ts';
import { routeDepressions } from './depression-routing.ts';

/** Cells between two chances to stop. */
export const CELLS_PER_YIELD = 1 << 17;

export class Drainage {
  readonly side: number;
  /** All cells, each after its receiver. */
  readonly order: Int32Array;
  /** The cell that each drains to. An outlet, on the border or in the sea, is its own. */
  readonly receivers: Int32Array;
  /** For each cell: the run, in cells, over which its drop to its receiver would have the ground's true slope. */
  readonly runs: Float32Array;
  readonly #marks: Uint8Array;

  constructor(side: number) {
    this.side = side;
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
    for (let rank = 0; rank < order.length; rank++) {
      const cell = order[rank];
      if (basins[cell] !== 0) basins[cell] = receivers[cell] === cell ? count++ : basins[receivers[cell]];
    }
    if (count === 1) return;
    yield* asPart(0.4, 0.8, routeDepressions(heights, receivers, basins, count));
    this.#sortByDonors(areas);
  }

  /** 0 on the border and in the sea that reaches it, and -1 elsewhere. */
  #markOutlets(heights: Float32Array, seaLevel: number): Int32Array {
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
    const { order, receivers } = this;
    const donors = this.#marks.fill(0);
    for (let cell = 0; cell < donors.length; cell++)
      donors[receivers[cell]] += Number(receivers[cell] !== cell);
    areas.fill(1);
    for (let start = 0, rank = order.length; start < order.length; start++) {
      for (let cell = start; donors[cell] === 0; cell = receivers[cell]) {
        order[--rank] = cell;
        donors[cell] = 255;
        if (receivers[cell] === cell) break;
        areas[receivers[cell]] += areas[cell];
        donors[receivers[cell]]--;
      }
    }
  }
}

/** Of a terrain as it is. */
export function* drainageOf(
  heights: Float32Array,
  seaLevel: number,
  areas?: Float32Array,
): Coroutine<Drainage> {
  const drainage = new Drainage(sideOf(heights));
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
export function breachDepressions(heights: Float32Array, { order, receivers }: Drainage): void {
  for (let rank = order.length - 1; rank >= 0; rank--) {
    const cell = order[rank];
    if (heights[cell] < heights[receivers[cell]]) heights[receivers[cell]] = heights[cell];
  }
}
