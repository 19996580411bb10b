import { definePoint } from '../../src/graph/definition.ts';
import { sparseBasis } from '../../src/kernels/noise/sparse.ts';
import { DENSITY, FRACTAL_PARAMS, fractalOf, NOISE_PORTS } from './_fractal.ts';

export default definePoint({
  type: 'noise.sparse',
  label: 'Sparse noise',
  help: 'Sparse convolution noise: round bumps and dents at random places, with no grid artefacts.',
  keywords: ['convolution', 'lewis', 'bumps'],
  ...NOISE_PORTS,
  params: { ...FRACTAL_PARAMS, octaves: { ...FRACTAL_PARAMS.octaves, default: 6 }, density: DENSITY },
  evaluate(sample) {
    'use float64';
    return fractalOf(sample, sparseBasis('bump', sample.params));
  },
});
