import { definePoint } from '../../src/graph/definition.ts';
import { bearing, number } from '../../src/graph/params.ts';
import { sparseBasis } from '../../src/kernels/noise/sparse.ts';
import { DENSITY, FRACTAL_PARAMS, fractalOf, NOISE_PORTS, SPREAD } from './_fractal.ts';

export default definePoint({
  type: 'noise.gabor',
  label: 'Gabor noise',
  help: 'Patches of waves of one length and direction: ripples, folded hills, ploughed ground.',
  keywords: ['waves', 'ripples', 'anisotropic', 'lagae'],
  ...NOISE_PORTS,
  params: {
    ...FRACTAL_PARAMS,
    frequency: { ...FRACTAL_PARAMS.frequency, default: 6 },
    octaves: { ...FRACTAL_PARAMS.octaves, default: 2 },
    direction: bearing('Direction', 60, 'The direction across the wave crests, clockwise from north.'),
    spread: SPREAD,
    regularity: number({
      label: 'Regularity',
      help: 'The number of waves from the middle of a patch to its rim. Raising it gives longer, more even crests.',
      default: 2,
      limits: [0.5, 16],
      slider: [0.5, 6],
    }),
    density: DENSITY,
  },
  breeding: [
    {
      gives: 'relief',
      label: 'Folded ridges',
      odds: { any: 0.3, hills: 1, alien: 1 },
      leads: { hills: 1, desert: 0.5, alien: 0.5 },
      values: {
        frequency: [3, 5.5],
        octaves: [2, 3],
        gain: [0.3, 0.45],
        direction: [0, 180],
        spread: [8, 25],
        regularity: [1.2, 2.5],
      },
    },
  ],
  evaluate(sample) {
    'use float64';
    return fractalOf(sample, sparseBasis('gabor', { ...sample.params, ratio: sample.params.regularity }));
  },
});
