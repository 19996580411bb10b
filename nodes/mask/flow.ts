import { defineWorld } from '../../src/graph/definition.ts';
import { sampleFlow } from '../../src/kernels/water/flow-map.ts';
import { FLOW_PARAMS, flowOf } from '../water/_shared.ts';
import { MASK, rangeParams, selectRange, UNIT_RANGE } from './_range.ts';

export default defineWorld({
  type: 'mask.flow',
  version: 2,
  label: 'Flow mask',
  help: 'Selects the ground by how much water runs over it: stream beds, or dry ridges.',
  keywords: ['wetness', 'streams', 'drainage', 'select'],
  ...MASK,
  params: { ...rangeParams('flow', [0.3, 1, 0.25], UNIT_RANGE), ...FLOW_PARAMS },
  build: flowOf,
  keepsDetail: false,
  drafts: true,
  fillBatch({ outputs: { out }, at, params }, { flow }) {
    sampleFlow(out, flow, at);
    selectRange(out, params, UNIT_RANGE);
  },
});
