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
  evaluate: ({ outputs, at, params, seed }) => ridgedMultifractal(outputs.out, at, params, seed),
});
