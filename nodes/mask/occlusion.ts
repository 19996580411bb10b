import { defineWorld } from '../../src/graph/definition.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { skyViewFactor } from '../../src/kernels/measures/horizon.ts';
import { resampleWorld } from '../../src/kernels/sampling/resample.ts';
import { simulationGrid } from '../changes.ts';
import { MASK, rangeParams, selectRange, UNIT_RANGE } from './_range.ts';

export default defineWorld({
  type: 'mask.occlusion',
  label: 'Occlusion mask',
  help: 'Chooses the ground by how much of the sky is hidden from it: sheltered clefts, or open tops.',
  keywords: ['ambient', 'ao', 'shelter', 'cavity', 'select'],
  ...MASK,
  params: {
    ...rangeParams('share of hidden sky', [0.15, 1, 0.2], UNIT_RANGE),
    grid: simulationGrid(
      513,
      'Samples a side that the skyline is traced on. Raising it finds narrower clefts.',
    ),
  },
  *build({ inputs, world }) {
    return { sky: yield* skyViewFactor(inputs.in, world.height / world.size) };
  },
  keepsDetail: false,
  drafts: true,
  sample({ outputs: { out }, at, params }, { sky }) {
    resampleWorld(out, sky, at);
    calculate('subtract', out, 1, out);
    selectRange(out, params, UNIT_RANGE);
  },
});
