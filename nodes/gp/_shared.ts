// The primitives of Frade et al. 2009 that are no plain maths. docs/methods.md says how we read the paper.
import { defineWorld, field, type Signature, type WorldNode } from '../../src/graph/definition.ts';
import { gridParam, number, type NumberParam, type Range } from '../../src/graph/params.ts';
import { makeFinite } from '../../src/kernels/math/arithmetic.ts';
import { LARGEST_FOURIER_SIDE } from '../../src/kernels/math/fourier.ts';
import { hashPair, signedUnit } from '../../src/kernels/random/hash.ts';
import type { Coroutine } from '../../src/kernels/runtime/coroutine.ts';
import { GIVES_HEIGHTS } from '../grids.ts';

export const PROGRAMME_GRID = gridParam(
  256,
  'The resolution that this node is computed at. Raising it adds finer detail, and shrinks anything measured in cells, such as the radius of Disk average.',
  [3, LARGEST_FOURIER_SIDE],
);

export const TERMINAL = {
  family: 'gp',
  inputs: {},
  outputs: { out: field('Out', 'The terrain, within 0 to 1.') },
};

/** A terminal's "random ephemeral constant". */
export function rec(
  label: string,
  help: string,
  value: number,
  slider: Range,
  limits: Range,
): NumberParam & { wire?: never } {
  return number({ label, help, default: value, slider, limits });
}

/** The `index`th of a terminal's small differences from one execution to the next, within ±amount. */
export function jitter(seed: number, index: number, amount: number): number {
  'use float64';
  return amount * signedUnit(hashPair(seed, index));
}

interface GridFunction extends Pick<Signature, 'label' | 'help' | 'keywords'> {
  type: string;
  apply(heights: Float32Array): Float32Array | Coroutine<Float32Array>;
}

/** A function of the whole of its input, on the programme's grid. */
export function defineGridFunction({ apply, ...identity }: GridFunction): WorldNode {
  return defineWorld({
    ...identity,
    family: 'gp',
    inputs: { in: field('In', 'The terrain to work on.') },
    outputs: { out: field('Out', 'The result.') },
    params: { grid: PROGRAMME_GRID },
    *build({ inputs }) {
      const result = apply(inputs.in);
      const heights = result instanceof Float32Array ? result : yield* result;
      makeFinite(heights);
      return { heights };
    },
    keepsDetail: false,
    ...GIVES_HEIGHTS,
  });
}
