import { defineWorld, field } from '../../src/graph/definition.ts';
import { gridParam, number, SEED } from '../../src/graph/params.ts';
import { LARGEST_FOURIER_SIDE } from '../../src/kernels/math/fourier.ts';
import { withGrain } from '../../src/kernels/noise/grain.ts';
import { spectralAt, spectralGrain, spectralTerrain } from '../../src/kernels/noise/spectral.ts';
import { NOISE_PORTS } from './_fractal.ts';

export default defineWorld({
  type: 'noise.spectral',
  version: 2,
  label: 'Spectral noise',
  help: 'A sum of random waves of every length, the longer ones taller. It has no grid artefacts, and is always tileable.',
  keywords: ['fourier', 'fft', 'synthesis', 'fbm', 'seamless'],
  ...NOISE_PORTS,
  outputs: { out: field('Out', 'The noise, centred on 0.5. It can go outside 0 to 1.') },
  params: {
    exponent: number({
      label: 'Smoothness',
      help: 'Amplitude falls as 1 / frequency to this power. Raising it makes the ground smoother.',
      default: 2,
      limits: [0.5, 6],
      slider: [1.2, 3.5],
    }),
    grid: gridParam(
      1025,
      'The resolution that the waves are computed at. Finer detail is Perlin noise of the same roughness. Raising it moves no large forms.',
      [5, LARGEST_FOURIER_SIDE],
    ),
    seed: SEED,
  },
  *build({ params, seed }) {
    const cells = params.grid - 1;
    return {
      heights: yield* spectralTerrain(cells, params.exponent, seed),
      ...spectralGrain(cells, params.exponent),
    };
  },
  keepsDetail: false,
  drafts: true,
  sample({ at, seed }, state) {
    'use float64';
    return { out: withGrain(spectralAt(state.heights, at), at, state, seed) };
  },
});
