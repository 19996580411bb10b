import { definePoint } from '../../src/graph/definition.ts';
import { bearing, fraction, number } from '../../src/graph/params.ts';
import { sparseBasis } from '../../src/kernels/noise/sparse.ts';
import { DENSITY, FRACTAL_PARAMS, fractalOf, NOISE_PORTS, SPREAD } from './_fractal.ts';

export default definePoint({
  type: 'noise.spot',
  label: 'Spot noise',
  help: 'Many overlapping ovals, which give the ground a directional grain: long low hills, scoured rock, slabs.',
  keywords: ['van wijk', 'streaks', 'drumlins', 'anisotropic'],
  ...NOISE_PORTS,
  params: {
    ...FRACTAL_PARAMS,
    octaves: { ...FRACTAL_PARAMS.octaves, default: 4 },
    stretch: number({
      label: 'Stretch',
      help: "A spot's length divided by its width. Raising it gives long streaks.",
      default: 3,
      limits: [1, 32],
      slider: [1, 10],
    }),
    direction: bearing('Direction', 60, 'The direction that the spots point in, clockwise from north.'),
    spread: SPREAD,
    softness: fraction('Softness', 1, 'Lowering it gives the spots flat tops and sharp edges.'),
    density: DENSITY,
  },
  evaluate(sample) {
    'use float64';
    return fractalOf(sample, sparseBasis('spot', { ...sample.params, ratio: sample.params.stretch }));
  },
});
