import { definePoint } from '../../src/graph/definition.ts';
import { SEED } from '../../src/graph/params.ts';
import { exp } from '../../src/kernels/math/exponential.ts';
import { multiply } from '../../src/kernels/math/operators.ts';
import { squaredDistance } from '../../src/kernels/sampling/coordinates.ts';
import { jitter, rec, TERMINAL } from './_shared.ts';

export default definePoint({
  type: 'gp.gauss',
  label: 'Bell',
  help: 'One smooth hill near the centre.',
  keywords: ['gauss', 'hill'],
  ...TERMINAL,
  params: {
    width: rec(
      'Width',
      "Raising it widens the hill. At 1, the height halfway to the world's edge is about a third of the peak's.",
      0.75,
      [0.25, 2],
      [0.001, 100],
    ),
    seed: SEED,
  },
  evaluate({ at, params, seed }) {
    'use float64';
    const width = params.width * (1 + jitter(seed, 0, 0.04));
    const squared = squaredDistance(at, 0.5 + jitter(seed, 1, 0.015), 0.5 + jitter(seed, 2, 0.015));
    return { out: exp(multiply(squared, -16 / (width * width))) };
  },
});
