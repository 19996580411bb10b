import { definePoint } from '../../src/graph/definition.ts';
import { SEED } from '../../src/graph/params.ts';
import { ramp } from './_ramp.ts';
import { rec, TERMINAL } from './_shared.ts';

export default definePoint({
  type: 'gp.plane',
  label: 'Inclined plane',
  help: 'An even slope across the world, in one of eight directions.',
  keywords: ['plane', 'ramp'],
  ...TERMINAL,
  params: {
    direction: {
      ...rec(
        'Direction',
        'Which way it rises: 0 and 8 are east, and adding 1 turns it 45° clockwise.',
        0,
        [0, 7],
        [0, 8],
      ),
      integer: true,
    },
    seed: SEED,
  },
  evaluate({ at, params, seed }) {
    'use float64';
    return { out: ramp(at, params.direction, seed) };
  },
});
