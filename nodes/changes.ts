// What world nodes that work on a terrain share: they keep their change, and add it to the input at any size.
import type { WorldState } from '../src/graph/definition.ts';
import type { World } from '../src/graph/document.ts';
import { choice, gridParam, type NumberParam } from '../src/graph/params.ts';
import { calculate, extent, makeFinite } from '../src/kernels/math/arithmetic.ts';
import { add, saturate } from '../src/kernels/math/operators.ts';
import { tanDegrees } from '../src/kernels/math/scalar.ts';
import { percentilesOf } from '../src/kernels/measures/percentiles.ts';
import { gridAt } from '../src/kernels/sampling/catmull-rom.ts';
import type { Point, Positions } from '../src/kernels/sampling/field.ts';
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

export function maskAt(shares: Float32Array, at: Point): number {
  'use float64';
  return saturate(gridAt(shares, at));
}

type Change<Mask extends string> = WorldState & {
  change: Float32Array;
  masks: Record<Mask, Float32Array>;
};

interface Changing {
  at: Positions;
  inputs: { in: Float32Array };
  outputs: Record<string, Float32Array>;
  isRead(output: string): boolean;
}

interface ChangeSampler<Mask extends string> {
  keepsDetail: boolean;
  drafts: boolean;
  sample(sample: { at: Point; inputs: { in: number } }, state: Change<Mask>): Record<Mask | 'out', number>;
  fillBatch(batch: Changing, state: Change<Mask>): void;
}

/** `out` is the input plus the state's `change`. The outputs that are named are the state's `masks`. */
export function changesTerrain<Mask extends string>(...names: Mask[]): ChangeSampler<NoInfer<Mask>> {
  return {
    keepsDetail: true,
    drafts: true,
    sample({ at, inputs }, { change, masks }) {
      'use float64';
      const shares = Object.fromEntries(names.map((name) => [name, maskAt(masks[name], at)]));
      return { ...(shares as Record<Mask, number>), out: add(gridAt(change, at), inputs.in) };
    },
    fillBatch({ at, inputs, outputs, isRead }, { change, masks }) {
      for (const name of names.filter(isRead)) sampleMask(outputs[name], masks[name], at);
      resampleWorld(outputs.out, change, at);
      calculate('add', outputs.out, outputs.out, inputs.in);
    },
  };
}
