import { definePoint } from '../../src/graph/definition.ts';
import { choice } from '../../src/graph/params.ts';
import { fractalNoise } from '../../src/kernels/noise/fractal.ts';
import { FRACTAL_PARAMS, NOISE_PORTS, TILEABLE } from './_fractal.ts';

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
  evaluate({ outputs, at, params, seed }) {
    fractalNoise(
      outputs.out,
      at,
      { name: params.interpolation, periodic: params.tileable === 'yes' },
      params,
      seed,
    );
  },
});
