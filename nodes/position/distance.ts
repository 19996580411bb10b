import { definePoint, field } from '../../src/graph/definition.ts';
import { squareRoot } from '../../src/kernels/math/operators.ts';
import { squaredDistance } from '../../src/kernels/sampling/coordinates.ts';

export default definePoint({
  type: 'position.distance',
  label: 'Distance from centre',
  family: 'position',
  help: 'A cone: 0 at the centre and 1 at the middle of each edge. Subtract it from a terrain to make an island.',
  keywords: ['radial', 'center', 'island', 'cone'],
  inputs: {},
  outputs: { out: field('Out', "The distance from the centre, where 1 is half the world's width.") },
  params: {},
  evaluate({ at }) {
    'use float64';
    return { out: 2 * squareRoot(squaredDistance(at, 0.5, 0.5)) };
  },
});
