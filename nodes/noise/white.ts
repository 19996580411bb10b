import { definePoint } from '../../src/graph/definition.ts';
import { FRACTAL_PARAMS, fractalOf, NOISE_PORTS } from './_fractal.ts';

export default definePoint({
  type: 'noise.white',
  label: 'White noise',
  help: 'An independent random height in every cell, like television static. Scale it down or smooth it for a fine grain.',
  keywords: ['random', 'static', 'grain'],
  ...NOISE_PORTS,
  params: {
    ...FRACTAL_PARAMS,
    frequency: { ...FRACTAL_PARAMS.frequency, default: 8192, slider: [2, 8192] },
    octaves: { ...FRACTAL_PARAMS.octaves, default: 1 },
  },
  evaluate(sample) {
    'use float64';
    return fractalOf(sample, { name: 'white' });
  },
});
