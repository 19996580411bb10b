// What world nodes that work on a terrain share: they keep their change, and add it to the input at any size.
import type { WorldState } from '../src/graph/definition.ts';
import type { World } from '../src/graph/document.ts';
import { choice, gridParam, type NumberParam } from '../src/graph/params.ts';
import { calculate, extent, makeFinite } from '../src/kernels/math/arithmetic.ts';
import { tanDegrees } from '../src/kernels/math/scalar.ts';
import { percentilesOf } from '../src/kernels/measures/percentiles.ts';
import type { Positions } from '../src/kernels/sampling/field.ts';
import { resampleWorld } from '../src/kernels/sampling/resample.ts';

/** Larger grids would take minutes and gigabytes. */
export function simulationGrid(value: number, help: string): NumberParam & { wire?: never } {
  return gridParam(value, help, [3, 2049]);
}

export const TILEABLE = choice({
  label: 'Tileable',
  help: "For a terrain that wraps at the world's edges: whatever leaves over one edge comes in over the opposite one, so the result wraps too.",
  default: 'no',
  options: { no: 'No', yes: 'Yes' },
  practical: true,
});

/** The steepest slope, in degrees, as heights a world width. */
export function slopeInHeights(degrees: number, { size, height }: World): number {
  'use float64';
  return (tanDegrees(degrees) * size) / height;
}

export function difference(after: Float32Array, before: Float32Array): Float32Array {
  const change = new Float32Array(after.length);
  calculate('subtract', change, after, before);
  makeFinite(change);
  return change;
}

/** The part of `amounts` that has this sign, scaled so that all but the largest 2% lie in 0..1. */
export function amountMask(amounts: Float32Array, sign: 1 | -1): Float32Array {
  const shares = new Float32Array(amounts.length);
  calculate('multiply', shares, amounts, sign);
  const most = Math.max(percentilesOf(shares)(0.98), extent(shares)[1] / 20, 1e-6);
  calculate('divide', shares, shares, most);
  calculate('clamp', shares, shares, 0, 1);
  return shares;
}

export function sampleMask(out: Float32Array, shares: Float32Array, at: Positions): void {
  resampleWorld(out, shares, at);
  calculate('clamp', out, out, 0, 1);
}

interface Changing {
  at: Positions;
  inputs: { in: Float32Array };
  outputs: Record<string, Float32Array>;
  isRead(output: string): boolean;
}

/** `out` is the input plus the state's `change`. Each other output is the state's mask of the same name. */
export function sampleChange({ at, inputs, outputs, isRead }: Changing, state: WorldState): void {
  for (const [name, out] of Object.entries(outputs)) {
    if (name !== 'out' && isRead(name)) sampleMask(out, state[name] as Float32Array, at);
  }
  resampleWorld(outputs.out, state.change as Float32Array, at);
  calculate('add', outputs.out, outputs.out, inputs.in);
}

export const CHANGES_TERRAIN = { keepsDetail: true, drafts: true, fillBatch: sampleChange };
