import { definePoint } from '../../src/graph/definition.ts';
import { waveletCoefficients } from '../../src/kernels/noise/wavelet.ts';
import { baked } from '../../src/language/intrinsics.ts';
import { FRACTAL_PARAMS, fractalOf, NOISE_PORTS } from './_fractal.ts';

export default definePoint({
  type: 'noise.wavelet',
  label: 'Wavelet noise',
  help: 'Like Perlin noise, but each octave has bumps of only one size, so large shapes and fine detail can be controlled separately.',
  keywords: ['band-limited', 'cook', 'derose'],
  ...NOISE_PORTS,
  params: FRACTAL_PARAMS,
  evaluate(sample) {
    'use float64';
    return fractalOf(sample, { name: 'wavelet', coefficients: waveletCoefficients(baked(sample.seed)) });
  },
});
