import { mask } from '../../src/graph/definition.ts';
import { integer, length } from '../../src/graph/params.ts';
import { SMOOTHING } from '../../src/kernels/agents/earthworks.ts';
import { smoothLand } from '../../src/kernels/agents/smoothing.ts';
import { agentCount, definePhase } from './_phase.ts';

export default definePhase({
  type: 'agents.smoothing',
  version: 2,
  label: 'Smoothing agents',
  help: 'Agents wander over the land and smooth it, most strongly near their starting points.',
  keywords: ['doran', 'parberry', 'plains'],
  made: ['smoothed', mask('Smoothed', 'How much each place was smoothed.')],
  params: {
    count: agentCount(120, 500, 'wander'),
    tokens: integer(
      'Tokens',
      400,
      'How many steps each agent takes. Raising it smooths more, and further out.',
      [10, 2000],
      [1, 5000],
    ),
    returns: integer(
      'Returns',
      2,
      'How many times each agent returns to its starting point. Raising it gives small, very smooth patches.',
      [0, 30],
      [0, 1000],
    ),
    step: length(
      'Stride',
      0.004,
      'How far an agent moves in one step, and about how far its smoothing reaches. Raising it evens out larger bumps.',
      [0.001, 0.015],
      [0.0005, 0.02],
    ),
  },
  run: smoothLand,
  earthwork: SMOOTHING,
});
