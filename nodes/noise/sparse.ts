import { definePoint } from '../../src/graph/definition.ts';
import { fractalNoise } from '../../src/kernels/noise/fractal.ts';
import { DENSITY, FRACTAL_PARAMS, NOISE_PORTS } from './_fractal.ts';

export default definePoint({
  type: 'noise.sparse',
  label: 'Sparse noise',
  help: 'Sparse convolution noise: round bumps and dents at random places, with no grid artefacts.',
  keywords: ['convolution', 'lewis', 'bumps'],
  ...NOISE_PORTS,
  params: { ...FRACTAL_PARAMS, octaves: { ...FRACTAL_PARAMS.octaves, default: 6 }, density: DENSITY },
  evaluate({ outputs, at, params, seed }) {
    fractalNoise(outputs.out, at, { name: 'bump', density: params.density }, params, seed);
  },
});
