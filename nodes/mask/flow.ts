import { defineWorld } from '../../src/graph/definition.ts';
import { resampleWorld } from '../../src/kernels/sampling/resample.ts';
import { flowOf, WATER_GRID } from '../water/_shared.ts';
import { MASK, rangeParams, selectRange, UNIT_RANGE } from './_range.ts';

export default defineWorld({
  type: 'mask.flow',
  label: 'Flow mask',
  help: 'Selects the ground by how much water runs over it: stream beds, or dry ridges.',
  keywords: ['wetness', 'streams', 'drainage', 'select'],
  ...MASK,
  params: { ...rangeParams('flow', [0.3, 1, 0.25], UNIT_RANGE), grid: WATER_GRID },
  build: flowOf,
  keepsDetail: false,
  drafts: true,
  sample({ outputs: { out }, at, params }, { flow }) {
    resampleWorld(out, flow, at);
    selectRange(out, params, UNIT_RANGE);
  },
});
