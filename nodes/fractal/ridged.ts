import { definePoint } from '../../src/graph/definition.ts';
import { number, SEED } from '../../src/graph/params.ts';
import { ridgedMultifractal } from '../../src/kernels/noise/multifractal.ts';
import { MULTIFRACTAL, OCTAVE_PARAMS } from './_multifractal.ts';

export default definePoint({
  type: 'fractal.ridged',
  label: 'Ridged multifractal',
  help: 'Sharp, branching crests above smooth basins.',
  keywords: ['musgrave', 'mountains', 'alpine', 'noise'],
  ...MULTIFRACTAL,
  params: {
    ...OCTAVE_PARAMS,
    offset: number({
      label: 'Offset',
      help: 'Raising it widens the ridges and shrinks the basins.',
      default: 0.6,
      limits: [0.05, 4],
      slider: [0.3, 1.5],
    }),
    spread: number({
      label: 'Spread',
      help: 'Raising it takes the small ridges further down the large ones.',
      default: 1.6,
      limits: [0, 16],
      slider: [0.5, 4],
    }),
    seed: SEED,
  },
  breeding: [
    {
      gives: 'relief',
      label: 'Ridges',
      odds: { any: 2, alpine: 4, hills: 1 },
      leads: { alpine: 3, coast: 2, desert: 1 },
      values: {
        frequency: [1.4, 3.2],
        octaves: [4, 6],
        gain: [0.42, 0.52],
        offset: [0.55, 0.8],
        spread: [1.3, 2],
      },
    },
  ],
  evaluate({ at, params, seed }) {
    'use float64';
    return { out: ridgedMultifractal(at, params, seed) };
  },
});
