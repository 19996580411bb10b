import { defineWorld } from '../../src/graph/definition.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { skyViewFactor } from '../../src/kernels/measures/horizon.ts';
import { resampleWorld } from '../../src/kernels/sampling/resample.ts';
import { simulationGrid } from '../changes.ts';
import { MASK, rangeParams, selectRange, UNIT_RANGE } from './_range.ts';

export default defineWorld({
  type: 'mask.occlusion',
  label: 'Occlusion mask',
  help: 'Selects the ground by ambient occlusion, or how much of the sky is hidden from it: sheltered crevices, or open peaks.',
  keywords: ['ambient', 'ao', 'shelter', 'cavity', 'select'],
  ...MASK,
  params: {
    ...rangeParams('fraction of hidden sky', [0.15, 1, 0.2], UNIT_RANGE),
    grid: simulationGrid(
      513,
      'The resolution at which occlusion is computed. Raising it finds narrower crevices.',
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
