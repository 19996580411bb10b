import { definePoint } from '../../src/graph/definition.ts';
import { fractalNoise } from '../../src/kernels/noise/fractal.ts';
import { FRACTAL_PARAMS, NOISE_PORTS } from './_fractal.ts';

export default definePoint({
  type: 'noise.wavelet',
  label: 'Wavelet noise',
  help: 'Like Perlin noise, but each octave has bumps of only one size, so large shapes and fine detail can be controlled separately.',
  keywords: ['band-limited', 'cook', 'derose'],
  ...NOISE_PORTS,
  params: FRACTAL_PARAMS,
  evaluate({ outputs, at, params, seed }) {
    fractalNoise(outputs.out, at, { name: 'wavelet' }, params, seed);
  },
});
