import { definePoint } from '../../src/graph/definition.ts';
import { fractalNoise } from '../../src/kernels/noise/fractal.ts';
import { FRACTAL_PARAMS, NOISE_PORTS, TILEABLE } from './_fractal.ts';

export default definePoint({
  type: 'noise.perlin',
  label: 'Perlin noise',
  help: 'Rolling hills from random slopes on a lattice. The usual start for a landscape.',
  keywords: ['gradient', 'hills', 'mountains', 'fbm', 'ridged'],
  ...NOISE_PORTS,
  params: { ...FRACTAL_PARAMS, tileable: TILEABLE },
  evaluate({ outputs, at, params, seed }) {
    fractalNoise(outputs.out, at, { name: 'perlin', periodic: params.tileable === 'yes' }, params, seed);
  },
});
