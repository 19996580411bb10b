// Thermal erosion: rock slides where it lies above its angle of repose (Musgrave, Kolb and Mace 1989).
import { coarseToFine, type Level } from '../erosion/pyramid.ts';
import { balance } from '../erosion/thermal.ts';
import { clamp } from '../math/scalar.ts';
import { addressOf, constantAddress, type Address, type HeapArray } from '../runtime/address.ts';
import type { Coroutine } from '../runtime/coroutine.ts';
import { scratch, simd } from '../runtime/wasm.ts';
import type { Value } from '../sampling/field.ts';
import { resampleMask } from '../sampling/grid.ts';

export interface ThermalSettings {
  /** In heights a world width. */
  talus: number;
  /** Samples a side of the first level. Rock slides a few of its cells. */
  coarsest: number;
  steps: number;
  mask: Value;
}

/** In place, a row at a time. Each row is worked out from the three around it as they were before the iteration. */
function slide(heights: Float32Array, side: number, talus: number, mask: Value): void {
  const room = side + 8;
  const [out, toEast, ...others] = scratch(room, room, room, room, room, room, room, room, room);
  const [rows, masks, toSouth] = [others.slice(0, 3), others.slice(3, 5), others.slice(5)];
  const take = (slots: Float32Array[], values: Float32Array, row: number): void => {
    const slot = slots[row % slots.length];
    slot.set(values.subarray(row * side, (row + 1) * side), 1);
    [slot[0], slot[side + 1]] = [slot[1], slot[side]];
  };
  const start = (slots: HeapArray[], row: number, east = 0): Address =>
    addressOf(slots[clamp(row, 0, side - 1) % slots.length], 1 + east);
  const maskAt = (row: number, east: number): Address =>
    typeof mask === 'number' ? constantAddress(masks[0]) : start(masks, row, east);
  for (const slot of [toEast, ...toSouth]) slot.fill(0);
  if (typeof mask === 'number') masks[0].fill(mask);
  for (let row = -1; row < side; row++) {
    if (row + 1 < side) take(rows, heights, row + 1);
    if (row + 1 < side && typeof mask !== 'number') take(masks, mask, row + 1);
    if (row < 0) continue;
    const [east, south, north] = [
      addressOf(toEast, 1),
      addressOf(toSouth[row % 2]),
      addressOf(toSouth[(row + 1) % 2]),
    ];
    simd().slideRow(
      east,
      south,
      start(rows, row - 1),
      start(rows, row),
      start(rows, row + 1),
      maskAt(row, 0),
      maskAt(row, 1),
      maskAt(row + 1, 0),
      side,
      talus,
    );
    simd().settleRow(addressOf(out), start(rows, row), east, south, north, side);
    heights.set(out.subarray(0, side), row * side);
  }
}

/** The sum of all heights stays the same. */
export function erodeThermally(
  terrain: Float32Array,
  { talus, coarsest, steps: iterations, mask: given }: ThermalSettings,
): Coroutine<Float32Array> {
  return coarseToFine(terrain, coarsest, function* ({ side, heights, original }: Level): Coroutine {
    const mask = resampleMask(given, side);
    balance(heights, original, mask);
    for (let iteration = 0; iteration < iterations; iteration++) {
      slide(heights, side, talus / (side - 1), mask);
      yield iteration / iterations;
    }
  });
}
