import { definePoint } from '../../src/graph/definition.ts';
import { FRACTAL_PARAMS, fractalOf, NOISE_PORTS, TILEABLE } from './_fractal.ts';

export default definePoint({
  type: 'noise.perlin',
  label: 'Perlin noise',
  help: 'Rolling hills from random slopes on a lattice. The usual start for a landscape.',
  keywords: ['gradient', 'hills', 'mountains', 'fbm', 'ridged'],
  ...NOISE_PORTS,
  params: { ...FRACTAL_PARAMS, tileable: TILEABLE },
  breeding: [
    {
      gives: 'relief',
      label: 'Hills',
      odds: { any: 3 },
      leads: { hills: 2, coast: 2 },
      values: { frequency: [1.8, 4.5], octaves: [4, 6], gain: [0.4, 0.52] },
    },
    {
      gives: 'region',
      label: 'Regions',
      odds: { any: 2 },
      values: { frequency: [1, 2.2], octaves: [2, 3], gain: [0.3, 0.5] },
    },
  ],
  evaluate(sample) {
    'use float64';
    return fractalOf(sample, { name: 'perlin', periodic: sample.params.tileable === 'yes' });
  },
});
