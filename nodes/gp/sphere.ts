import { definePoint } from '../../src/graph/definition.ts';
import { SEED } from '../../src/graph/params.ts';
import { calculate } from '../../src/kernels/math/arithmetic.ts';
import { squaredDistances } from '../../src/kernels/sampling/coordinates.ts';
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
  evaluate({ outputs: { out }, at, params: { radius }, seed }) {
    squaredDistances(out, at, 0.5 + jitter(seed, 0, 0.4), 0.5 + jitter(seed, 1, 0.4));
    calculate('remap', out, out, 0, radius * radius, 1, 0);
    calculate('maximum', out, out, 0);
    calculate('squareRoot', out, out);
  },
});
