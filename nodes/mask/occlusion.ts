import { defineWorld } from '../../src/graph/definition.ts';
import { hiddenSkyAt, skyViewFactor } from '../../src/kernels/measures/horizon.ts';
import { simulationGrid } from '../changes.ts';
import { MASK, rangeParams, selectRange, UNIT_RANGE } from './_range.ts';

export default defineWorld({
  type: 'mask.occlusion',
  version: 2,
  label: 'Occlusion mask',
  help: 'Selects the ground by ambient occlusion, or how much of the sky is hidden from it: sheltered crevices, or open peaks.',
  keywords: ['ambient', 'ao', 'shelter', 'cavity', 'select'],
  ...MASK,
  params: {
    ...rangeParams('fraction of hidden sky', [0.15, 1, 0.2], UNIT_RANGE),
    grid: simulationGrid(
      513,
      'The resolution at which occlusion is computed. Crevices narrower than a cell are judged by their depth alone, so raising it makes them more exact.',
    ),
  },
  *build({ inputs, world }) {
    return { sky: yield* skyViewFactor(inputs.in, world.height / world.size), terrain: inputs.in.slice() };
  },
  keepsDetail: true,
  drafts: true,
  fillBatch({ outputs: { out }, inputs, at, params, world }, state) {
    hiddenSkyAt(out, at, inputs.in, state, world.height / world.size);
    selectRange(out, params, UNIT_RANGE);
  },
});
