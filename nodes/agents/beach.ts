import { mask } from '../../src/graph/definition.ts';
import { integer, length, level } from '../../src/graph/params.ts';
import { layBeaches } from '../../src/kernels/agents/beach.ts';
import { BEACHES } from '../../src/kernels/agents/earthworks.ts';
import { agentCount, definePhase } from './_phase.ts';

export default definePhase({
  type: 'agents.beach',
  version: 2,
  label: 'Beach agents',
  help: 'Agents walk along the shore and flatten it into beaches. They leave high coasts as cliffs.',
  keywords: ['doran', 'parberry', 'sand', 'shore'],
  made: ['beach', mask('Beach', 'Where the beaches are.')],
  params: {
    count: agentCount(10, 50, 'walk the shore'),
    tokens: integer(
      'Tokens',
      70,
      'How many steps each agent takes. Raising it gives longer beaches.',
      [5, 400],
      [1, 1000],
    ),
    altitude: {
      ...level(
        'Altitude limit',
        0.03,
        'Land that is higher above the sea than this is left alone.',
        [0.005, 0.2],
      ),
      limits: [0, 1000],
    },
    low: {
      ...level('Lowest', 0.001, 'The minimum height of a beach above the sea.', [0, 0.03]),
      limits: [0, 1000],
    },
    high: {
      ...level(
        'Highest',
        0.006,
        'The maximum height of a beach above the sea. Raising it gives bumpy beaches.',
        [0, 0.05],
      ),
      limits: [0, 1000],
    },
    width: length(
      'Width',
      0.012,
      'The width of the strip that an agent flattens.',
      [0.004, 0.05],
      [0.004, 0.05],
    ),
    inland: length(
      'Distance inland',
      0.01,
      'At each step, an agent also flattens a patch this far from the shore. Raising it extends the beaches inland.',
      [0.002, 0.08],
      [0, 1],
    ),
    walk: length(
      'Walk inland',
      0.015,
      'How far an agent wanders while it flattens each inland patch. Raising it gives larger patches.',
      [0.002, 0.08],
      [0, 0.1],
    ),
  },
  run: layBeaches,
  earthwork: BEACHES,
});
