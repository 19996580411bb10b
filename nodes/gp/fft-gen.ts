import { defineWorld } from '../../src/graph/definition.ts';
import { SEED } from '../../src/graph/params.ts';
import { spectralNoise } from '../../src/kernels/math/fourier.ts';
import { GIVES_HEIGHTS } from '../grids.ts';
import { PROGRAMME_GRID, rec, TERMINAL } from './_shared.ts';

export default defineWorld({
  type: 'gp.fft-gen',
  label: 'Spectral terrain',
  help: 'A sum of random waves, the longer ones taller. Its exponent takes it from white noise to rolling hills.',
  keywords: ['fftGen', 'fourier', 'noise'],
  ...TERMINAL,
  params: {
    exponent: rec(
      'Exponent',
      'Amplitude falls as 1 / frequency to this power. Raising it makes the ground smoother.',
      2,
      [0.5, 4.5],
      [0, 10],
    ),
    grid: PROGRAMME_GRID,
    seed: SEED,
  },
  *build({ params, seed }) {
    return { heights: yield* spectralNoise(params.grid, params.exponent, seed) };
  },
  keepsDetail: false,
  ...GIVES_HEIGHTS,
});
