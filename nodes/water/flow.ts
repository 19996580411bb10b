import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { flowAt } from '../../src/kernels/water/flow-map.ts';
import { FLOW_PARAMS, flowOf } from './_shared.ts';

export default defineWorld({
  type: 'water.flow',
  version: 2,
  label: 'Flow accumulation',
  family: 'water',
  help: 'A flow map: how much of the rain passes over each point on its way downhill.',
  keywords: ['drainage', 'catchment', 'streams', 'wetness'],
  inputs: { in: field('In', 'The terrain.') },
  outputs: {
    out: mask(
      'Out',
      'On a logarithmic scale: 1 is all the rain of the world, and each 0.2 less is a tenth as much.',
    ),
  },
  params: FLOW_PARAMS,
  build: flowOf,
  keepsDetail: false,
  drafts: true,
  sample({ at }, { flow }) {
    'use float64';
    return { out: flowAt(flow, at) };
  },
});
