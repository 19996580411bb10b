import { defineWorld } from '../../src/graph/definition.ts';
import { asPart } from '../../src/kernels/runtime/coroutine.ts';
import { valueAt } from '../../src/kernels/sampling/field.ts';
import { erodeByDroplets } from '../../src/kernels/superseded/droplets.ts';
import { accumulateFlow, flowScale } from '../../src/kernels/water/flow.ts';
import { amountMask, changesTerrain, difference } from '../changes.ts';
import { coarsestFor, DEPOSITS, ERODED, FLOW, WEAR } from '../erosion/_shared.ts';
import hydraulic from '../erosion/hydraulic.ts';
import { declarationOf } from './_world.ts';

const { rain, size, capacity, softness, settling, inertia, mask, grid, seed: SEED } = hydraulic.spec.params;

export default defineWorld({
  ...declarationOf<typeof hydraulic.spec, never>(hydraulic.spec),
  version: 1,
  superseded: {
    changes:
      'Stays crisp at any resolution, with gullies on worn slopes and smooth fans, and can wrap. The creases of buried ground are gone.',
  },
  outputs: { out: ERODED, flow: FLOW, wear: WEAR, deposits: DEPOSITS },
  params: {
    rain,
    size,
    capacity: { ...capacity, default: 1.5, slider: [0, 6] },
    softness,
    settling: { ...settling, default: 0.15 },
    inertia: { ...inertia, default: 0.3 },
    mask,
    grid,
    seed: SEED,
  },
  *build({ inputs, params, seed, world: { seaLevel } }) {
    const settings = {
      ...params,
      coarsest: coarsestFor(params.size, 3.84),
      wear: params.softness,
      seaLevel,
      seed,
    };
    const heights = yield* asPart(0, 0.85, erodeByDroplets(inputs.in, settings));
    const change = difference(heights, inputs.in);
    // Smoothing spreads the change a little beyond where the drops were let work.
    if (params.mask !== 1)
      for (let at = 0; at < change.length; at++) change[at] *= Math.min(1, 8 * valueAt(params.mask, at));
    const flow = flowScale(yield* asPart(0.85, 1, accumulateFlow(heights, seaLevel)));
    return { change, masks: { flow, wear: amountMask(change, -1), deposits: amountMask(change, 1) } };
  },
  ...changesTerrain('flow', 'wear', 'deposits'),
});
