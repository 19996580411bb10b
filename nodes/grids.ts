// Samplers for world nodes whose state is one grid. Each has a hand-tuned path, since a batch interpolates a row of the
// grid once for all the samples near it, which is several times quicker.
import { saturate } from '../src/kernels/math/operators.ts';
import { each, runDescription } from '../src/kernels/runtime/run.ts';
import { gridAt } from '../src/kernels/sampling/catmull-rom.ts';
import type { Point, Positions } from '../src/kernels/sampling/field.ts';
import { resampleWorld } from '../src/kernels/sampling/resample.ts';

interface GridSampler<Name extends string, Par, Output extends string> {
  sample(sample: { at: Point; params: Par }, state: Record<Name, Float32Array>): Record<Output, number>;
  fillBatch(
    batch: { at: Positions; params: Par; outputs: Record<Output, Float32Array> },
    state: Record<Name, Float32Array>,
  ): void;
}

/** `out` is the state's `heights`. */
export const GIVES_HEIGHTS: GridSampler<'heights', unknown, 'out'> = {
  sample({ at }, { heights }) {
    'use float64';
    return { out: gridAt(heights, at) };
  },
  fillBatch: ({ outputs, at }, { heights }) => resampleWorld(outputs.out, heights, at),
};

/** The outputs are what a description makes of the value of the state's grid `name`. */
export function fromGrid<Name extends string, Par, Output extends string>(
  name: Name,
  outputsOf: (value: number, params: Par) => Record<Output, number>,
): GridSampler<NoInfer<Name>, NoInfer<Par>, NoInfer<Output>> {
  return {
    sample({ at, params }, state) {
      'use float64';
      return outputsOf(gridAt(state[name], at), params);
    },
    fillBatch({ outputs, at, params }, state) {
      const [values] = Object.values<Float32Array>(outputs);
      resampleWorld(values, state[name], at);
      runDescription(outputsOf, outputs, each(values), params);
    },
  };
}

/** `out` is the state's `shares`, held within 0..1. */
export const GIVES_SHARES = fromGrid('shares', (share) => {
  'use float32';
  return { out: saturate(share) };
});
