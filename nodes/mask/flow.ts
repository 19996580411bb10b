import { defineWorld } from '../../src/graph/definition.ts';
import { flowAt } from '../../src/kernels/water/flow-map.ts';
import { FLOW_PARAMS, flowOf } from '../water/_shared.ts';
import { MASK, rangeParams, UNIT_RANGE, withinRange } from './_range.ts';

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
  sample({ at, params }, { flow }) {
    'use float64';
    return { out: withinRange(flowAt(flow, at), params, UNIT_RANGE) };
  },
});
