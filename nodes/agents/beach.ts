import { mask } from '../../src/graph/definition.ts';
import { integer, length, level } from '../../src/graph/params.ts';
import { layBeaches } from '../../src/kernels/agents/beach.ts';
import { agentCount, definePhase } from './_phase.ts';

export default definePhase({
  type: 'agents.beach',
  label: 'Beach agents',
  help: 'Agents walk along the shore and flatten it into beaches. They leave high coasts as cliffs.',
  keywords: ['doran', 'parberry', 'sand', 'shore'],
  made: ['beach', mask('Beach', 'Where the ground was flattened into the height range.')],
  params: {
    count: agentCount(10, 50, 'walk the shore'),
    tokens: integer(
      'Tokens',
      70,
      'How many steps each takes. Raising it gives longer beaches.',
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
      ...level('Lowest', 0.001, 'The least height of a beach above the sea.', [0, 0.03]),
      limits: [0, 1000],
    },
    high: {
      ...level(
        'Highest',
        0.006,
        'The greatest height of a beach above the sea. Raising it gives bumpy beaches.',
        [0, 0.05],
      ),
      limits: [0, 1000],
    },
    width: length('Width', 0.012, 'Of the strip that an agent flattens.', [0.004, 0.05], [0.004, 0.05]),
    inland: length(
      'Distance inland',
      0.01,
      'How far from the shore an agent takes a second walk. Raising it deepens the beaches.',
      [0.002, 0.08],
      [0, 1],
    ),
    walk: length('Walk inland', 0.015, 'How long that walk is.', [0.002, 0.08], [0, 0.1]),
  },
  run: layBeaches,
});
