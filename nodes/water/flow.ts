import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { sampleMask } from '../changes.ts';
import { flowOf, WATER_GRID } from './_shared.ts';

export default defineWorld({
  type: 'water.flow',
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
  params: { grid: WATER_GRID },
  build: flowOf,
  keepsDetail: false,
  drafts: true,
  sample: ({ outputs, at }, { flow }) => sampleMask(outputs.out, flow, at),
});
