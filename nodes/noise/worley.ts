import { definePoint } from '../../src/graph/definition.ts';
import { choice } from '../../src/graph/params.ts';
import { FRACTAL_PARAMS, fractalOf, NOISE_PORTS } from './_fractal.ts';

export default definePoint({
  type: 'noise.worley',
  label: 'Worley noise',
  help: 'Cellular (Voronoi) noise, from the distances to scattered points: pits, cracked ground, boulders and plateaus.',
  keywords: ['cellular', 'voronoi', 'cells', 'cracks'],
  ...NOISE_PORTS,
  params: {
    ...FRACTAL_PARAMS,
    frequency: { ...FRACTAL_PARAMS.frequency, default: 8 },
    octaves: { ...FRACTAL_PARAMS.octaves, default: 1 },
    feature: choice({
      label: 'Feature',
      help: 'F1 is the distance to the nearest point (pits), F2 to the second nearest (facets). F2 − F1 gives cracks between peaks, and cell value gives flat plateaus.',
      default: 'f1',
      options: { f1: 'F1', f2: 'F2', 'f2-f1': 'F2 − F1', cell: 'Cell value' },
    }),
    distance: choice({
      label: 'Distance',
      help: 'Euclidean gives round cells, Manhattan diamonds, and Chebyshev squares.',
      default: 'euclidean',
      options: { euclidean: 'Euclidean', manhattan: 'Manhattan', chebyshev: 'Chebyshev' },
    }),
  },
  breeding: [
    {
      gives: 'relief',
      label: 'Cells',
      odds: { alien: 2, desert: 0.3 },
      leads: { alien: 2.5 },
      values: { frequency: [3, 7], octaves: [1, 3], gain: [0.25, 0.45], feature: ['f1', 'f2-f1'] },
    },
  ],
  evaluate(sample) {
    'use float64';
    return fractalOf(sample, {
      name: 'worley',
      distance: sample.params.distance,
      feature: sample.params.feature,
    });
  },
});
