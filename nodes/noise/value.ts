import { definePoint } from '../../src/graph/definition.ts';
import { choice } from '../../src/graph/params.ts';
import { FRACTAL_PARAMS, fractalOf, NOISE_PORTS, TILEABLE } from './_fractal.ts';

export default definePoint({
  type: 'noise.value',
  label: 'Value noise',
  help: 'Random heights on a lattice, joined by slopes. Blockier than Perlin noise.',
  keywords: ['interpolated', 'lattice'],
  ...NOISE_PORTS,
  params: {
    ...FRACTAL_PARAMS,
    interpolation: choice({
      label: 'Interpolation',
      help: 'Bilinear gives straight slopes and pointed peaks; bicubic gives S-shaped slopes and round peaks.',
      default: 'bicubic',
      options: { bilinear: 'Bilinear', bicubic: 'Bicubic' },
    }),
    tileable: TILEABLE,
  },
  evaluate(sample) {
    'use float64';
    return fractalOf(sample, {
      name: sample.params.interpolation,
      periodic: sample.params.tileable === 'yes',
    });
  },
});
