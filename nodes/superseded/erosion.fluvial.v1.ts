import { defineWorld } from '../../src/graph/definition.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { erodeFluvially } from '../../src/kernels/superseded/fluvial.ts';
import { flowScale } from '../../src/kernels/water/flow.ts';
import { amountMask, changesTerrain, difference, slopeInHeights } from '../changes.ts';
import { coarsestFor, DEPOSITS, ERODED, FLOW, WEAR } from '../erosion/_shared.ts';
import fluvial from '../erosion/fluvial.ts';
import { declarationOf } from './_world.ts';

const {
  strength,
  uplift,
  size,
  gullies,
  diffusion,
  talus: steepest,
  sediment,
  variation,
  mask,
  grid,
  seed: SEED,
} = fluvial.spec.params;

export default defineWorld({
  ...declarationOf<typeof fluvial.spec, never>(fluvial.spec),
  version: 1,
  superseded: {
    changes:
      'Stays crisp at any resolution, lays down fans, flood plains and deltas, keeps the range of heights, and can wrap. The valleys move.',
  },
  help: 'Simulates rivers cutting into rising land, which gives branching valleys and sharp ridges. Closed basins are filled or drained.',
  outputs: { out: ERODED, flow: FLOW, wear: WEAR, deposits: DEPOSITS },
  params: {
    strength,
    uplift,
    size,
    gullies,
    diffusion,
    talus: { ...steepest, default: 45 },
    sediment,
    variation,
    mask,
    grid,
    seed: SEED,
  },
  *build({ inputs, params, seed, world }) {
    const talus = slopeInHeights(params.talus, world);
    const settings = {
      ...params,
      coarsest: coarsestFor(params.size, 8),
      talus,
      seaLevel: world.seaLevel,
      seed,
    };
    const { heights, areas, deposits } = yield* erodeFluvially(inputs.in, settings);
    const change = difference(heights, inputs.in);
    calculate('multiply', deposits, deposits, params.mask);
    return {
      change,
      masks: { flow: flowScale(areas), wear: amountMask(change, -1), deposits: amountMask(deposits, 1) },
    };
  },
  ...changesTerrain('flow', 'wear', 'deposits'),
});
