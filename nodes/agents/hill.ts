import { mask } from '../../src/graph/definition.ts';
import { RIDGES } from '../../src/kernels/agents/earthworks.ts';
import { raiseHills } from '../../src/kernels/agents/ridges.ts';
import { agentCount, definePhase } from './_phase.ts';
import { ridgeParams } from './_ridges.ts';

export default definePhase({
  type: 'agents.hill',
  version: 2,
  label: 'Hill agents',
  help: 'Each agent raises a low, short ridge, heading away from the base of a mountain.',
  keywords: ['doran', 'parberry', 'foothills'],
  made: [
    'ridge',
    mask('Ridge', 'Where the ground was raised: 0 is untouched, and 1 is at the maximum altitude.'),
  ],
  params: {
    count: agentCount(14, 60, 'raise a hill each'),
    ...ridgeParams({
      altitude: 0.42,
      variance: 0.06,
      length: 0.14,
      width: 0.12,
      leastSlope: 14,
      mostSlope: 26,
      turnEvery: 0.03,
      roughness: 0.6,
    }),
  },
  run: raiseHills,
  earthwork: RIDGES,
});
