import { mask } from '../../src/graph/definition.ts';
import { length, type Range } from '../../src/graph/params.ts';
import { RIDGES } from '../../src/kernels/agents/earthworks.ts';
import { raiseMountains } from '../../src/kernels/agents/ridges.ts';
import { agentCount, definePhase } from './_phase.ts';
import { ridgeParams } from './_ridges.ts';

const FOOTHILL: [Range, Range] = [
  [0.01, 0.3],
  [0, 0.4],
];

export default definePhase({
  type: 'agents.mountain',
  version: 2,
  label: 'Mountain agents',
  help: 'Each agent raises a zigzag ridge as it walks, with foothills to both sides, and turns when it meets the sea.',
  keywords: ['doran', 'parberry', 'range', 'ridge'],
  made: [
    'ridge',
    mask('Ridge', 'Where the ground was raised: 0 is untouched, and 1 is at the maximum altitude.'),
  ],
  params: {
    count: agentCount(3, 12, 'raise a ridge each'),
    ...ridgeParams({
      altitude: 0.8,
      variance: 0.25,
      length: 0.4,
      width: 0.24,
      leastSlope: 32,
      mostSlope: 46,
      turnEvery: 0.05,
      roughness: 0.6,
    }),
    foothillEvery: length(
      'Foothills every',
      0.06,
      'The distance between foothills. Lowering it gives more of them.',
      [0.02, 0.4],
      [0.02, 10],
    ),
    leastFoothill: length('Shortest foothill', 0.12, 'How far the shortest foothills reach.', ...FOOTHILL),
    mostFoothill: length('Longest foothill', 0.22, 'How far the longest foothills reach.', ...FOOTHILL),
  },
  run: (terrain, settings) =>
    raiseMountains(terrain, {
      ...settings,
      foothills: {
        every: settings.foothillEvery,
        least: settings.leastFoothill,
        most: settings.mostFoothill,
      },
    }),
  earthwork: RIDGES,
});
