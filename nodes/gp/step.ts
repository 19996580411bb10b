import { definePoint } from '../../src/graph/definition.ts';
import { SEED } from '../../src/graph/params.ts';
import { float32 } from '../../src/language/intrinsics.ts';
import { ramp } from './_ramp.ts';
import { jitter, rec, TERMINAL } from './_shared.ts';

export default definePoint({
  type: 'gp.step',
  label: 'Step function',
  help: 'One straight cliff across the middle, from 0 up to 1, facing one of four ways.',
  keywords: ['cliff'],
  ...TERMINAL,
  params: {
    direction: {
      ...rec(
        'Direction',
        'Which side is high: 0 and 4 are east, and adding 1 turns it 90° clockwise.',
        0,
        [0, 3],
        [0, 4],
      ),
      integer: true,
    },
    seed: SEED,
  },
  evaluate({ at, params, seed }) {
    'use float64';
    return { out: Number(ramp(at, 2 * params.direction, seed) > float32(0.5 + jitter(seed, 1, 0.05))) };
  },
});
