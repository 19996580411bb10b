import { definePoint } from '../../src/graph/definition.ts';
import { FRACTAL_PARAMS, fractalOf, NOISE_PORTS, TILEABLE } from './_fractal.ts';

export default definePoint({
  type: 'noise.simplex',
  label: 'Simplex noise',
  help: 'Like Perlin noise on a lattice of triangles, so that no direction stands out.',
  keywords: ['gradient', 'hills', 'fbm'],
  ...NOISE_PORTS,
  params: { ...FRACTAL_PARAMS, tileable: TILEABLE },
  breeding: [
    {
      gives: 'relief',
      label: 'Downs',
      odds: { any: 1, hills: 2 },
      leads: { hills: 1, coast: 1 },
      values: {
        frequency: [1.2, 3],
        octaves: [4, 6],
        gain: [0.38, 0.5],
        fractal: ['fbm', 'billow', 'ridged'],
      },
    },
  ],
  evaluate(sample) {
    'use float64';
    return fractalOf(sample, { name: 'simplex', periodic: sample.params.tileable === 'yes' });
  },
});
