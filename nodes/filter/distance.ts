import { defineWorld, field, mask } from '../../src/graph/definition.ts';
import { gridParam, length, level } from '../../src/graph/params.ts';
import { distancesToContour } from '../../src/kernels/filters/contour-distance.ts';
import { negate, saturate } from '../../src/kernels/math/operators.ts';
import { clamp } from '../../src/kernels/math/scalar.ts';
import { fromGrid } from '../grids.ts';

export default defineWorld({
  type: 'filter.distance',
  version: 2,
  label: 'Distance',
  family: 'filter',
  help: 'How far each point lies from the edge of a mask, or from a contour such as the coast.',
  keywords: ['sdf', 'proximity', 'bevel', 'coast'],
  inputs: { in: field('In', 'A mask or a terrain.') },
  outputs: {
    out: mask('Outside', 'The distance to the nearest point above the threshold, as a fraction of Reach.'),
    inside: mask(
      'Inside',
      'The distance to the nearest point at or below the threshold, as a fraction of Reach.',
    ),
  },
  params: {
    threshold: level('Threshold', 0.5, 'The height of the edge that distances are measured from.'),
    reach: length('Reach', 0.1, 'The distance at which the outputs reach 1.', [0.005, 1]),
    grid: gridParam(513, 'The resolution of the distance field. Raising it follows finer edges.'),
  },
  *build({ inputs, params: { threshold, reach, grid } }) {
    const signed = yield* distancesToContour(inputs.in, threshold);
    for (let at = 0; at < signed.length; at++) signed[at] = clamp(-signed[at] / (reach * (grid - 1)), -2, 2);
    return { signed };
  },
  keepsDetail: false,
  drafts: true,
  ...fromGrid('signed', (signed) => {
    'use float32';
    return { out: saturate(signed), inside: saturate(negate(signed)) };
  }),
});
