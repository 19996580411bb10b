// Fields that are made from the samples' own positions.
import { calculate } from '../math/arithmetic.ts';
import { addressOf } from '../runtime/address.ts';
import { scratch, simd } from '../runtime/wasm.ts';
import type { Positions } from './field.ts';

/** Writes ofX(x) + ofY(y). On a grid, each is called once a column or row. */
export function sumOverAxes(
  out: Float32Array,
  at: Positions,
  ofX: (x: number) => number,
  ofY: (y: number) => number,
): void {
  if (!at.grid) return calculate('add', out, at.xs.map(ofX), at.ys.map(ofY));
  const [sums, xs, ys] = scratch(out.length, at.xs.length, at.ys.length);
  xs.set(at.xs.map(ofX));
  ys.set(at.ys.map(ofY));
  simd().addAxes(addressOf(sums), addressOf(xs), addressOf(ys), xs.length, ys.length);
  out.set(sums);
}

export function squaredDistances(out: Float32Array, at: Positions, centreX: number, centreY: number): void {
  sumOverAxes(
    out,
    at,
    (x) => (x - centreX) * (x - centreX),
    (y) => (y - centreY) * (y - centreY),
  );
}
