import { defineFilter, field } from '../../src/graph/definition.ts';
import { length } from '../../src/graph/params.ts';
import { medianInDisc } from '../../src/kernels/filters/rank.ts';

export default defineFilter({
  type: 'filter.median',
  label: 'Median',
  family: 'filter',
  help: 'Gives each point the median height of its surroundings, which removes spikes and pits but keeps cliffs.',
  keywords: ['despeckle', 'denoise', 'clean'],
  inputs: { in: field('In', 'The terrain to clean.') },
  outputs: { out: field('Out', 'The cleaned terrain.') },
  params: { radius: length('Radius', 0.012, 'Bumps narrower than this are removed.', [0.001, 0.1], [0, 1]) },
  margin: ({ radius }) => radius,
  // The cost grows with the square of this.
  marginSamples: 6,
  filter: ({ inputs, outputs, params }) => medianInDisc(outputs.out, inputs.in, params.radius),
});
