import { definePoint } from '../../src/graph/definition.ts';
import { number, SEED } from '../../src/graph/params.ts';
import { hybridMultifractal } from '../../src/kernels/noise/multifractal.ts';
import { MULTIFRACTAL, OCTAVE_PARAMS } from './_multifractal.ts';

export default definePoint({
  type: 'fractal.hybrid',
  label: 'Hybrid multifractal',
  help: 'Smooth valley floors that rise into rough peaks.',
  keywords: ['musgrave', 'mountains', 'plains', 'noise'],
  ...MULTIFRACTAL,
  params: {
    ...OCTAVE_PARAMS,
    offset: number({
      label: 'Offset',
      help: 'Raising it spreads the rough ground down into the valleys.',
      default: 0.7,
      limits: [0, 4],
      slider: [0.2, 1.2],
    }),
    seed: SEED,
  },
  breeding: [
    {
      gives: 'relief',
      label: 'Highlands',
      odds: { any: 2 },
      leads: { alpine: 1, coast: 1, hills: 1 },
      values: { frequency: [1.8, 3.6], octaves: [5, 7], gain: [0.4, 0.5], offset: [0.5, 0.85] },
    },
  ],
  evaluate({ at, params, seed }) {
    'use float64';
    return { out: hybridMultifractal(at, params, seed) };
  },
});
