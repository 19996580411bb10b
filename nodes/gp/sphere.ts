import { definePoint } from '../../src/graph/definition.ts';
import { SEED } from '../../src/graph/params.ts';
import { greatest, remap, squareRoot } from '../../src/kernels/math/operators.ts';
import { squaredDistance } from '../../src/kernels/sampling/coordinates.ts';
import { jitter, rec, TERMINAL } from './_shared.ts';

export default definePoint({
  type: 'gp.sphere',
  label: 'Dome',
  help: 'Half a sphere at a random place, on flat ground.',
  keywords: ['sphere', 'hemisphere'],
  ...TERMINAL,
  params: {
    radius: {
      ...rec('Radius', 'Raising it widens the dome.', 0.3, [0.1, 0.8], [0.001, 100]),
      unit: 'of width',
    },
    seed: SEED,
  },
  evaluate({ at, params: { radius }, seed }) {
    'use float64';
    const squared = squaredDistance(at, 0.5 + jitter(seed, 0, 0.4), 0.5 + jitter(seed, 1, 0.4));
    return { out: squareRoot(greatest(remap(squared, 0, radius * radius, 1, 0), 0)) };
  },
});
