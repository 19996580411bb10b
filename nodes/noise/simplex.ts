import { definePoint } from '../../src/graph/definition.ts';
import { fractalNoise } from '../../src/kernels/noise/fractal.ts';
import { FRACTAL_PARAMS, NOISE_PORTS, TILEABLE } from './_fractal.ts';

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
  evaluate({ outputs, at, params, seed }) {
    fractalNoise(outputs.out, at, { name: 'simplex', periodic: params.tileable === 'yes' }, params, seed);
  },
});
